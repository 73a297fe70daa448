// The command language, librarian, sort and file definition routines. notation.ts explains the rows.
export const UTILITY_ROWS = `\
CLI$
DCL_PARSE [command.rt] table.rz [read-parameter.rp] [read-line.rp] [prompt.rt] | Parses a command by the tables that SET COMMAND made.
DISPATCH [#argument.l] | Calls the routine that the definition of the parsed verb names, and gives its status.
GET_VALUE entity.rt result.wt [length.ww] | Gives the next value of a parameter, a qualifier or a keyword.
PRESENT entity.rt | Tells whether a parameter, a qualifier or a keyword is present, defaulted, negated or absent.
FDL$
CREATE definition.rt [file.rt] [default.rt] [result.wt] [file-id.wz] [flags.rl] [statement.wl] [length.ww] [status.wl] [value.wl]
  [default-definition.rt] | Creates an empty file from an FDL definition.
GENERATE flags.rl fab.ra rab.ra [file.rt] [result.wt] [text.wt] [bad-block.wa] [length.ww] | Describes a file's control blocks in FDL.
PARSE definition.rt fab.wa rab.wa [flags.rl] [default-definition.rt] [statement.wl] | Builds a FAB, a RAB and XABs from an FDL definition.
RELEASE [fab.ra] [rab.ra] [flags.rl] [bad-block.wa] | Frees the control blocks that FDL$PARSE built.
LBR$
CLOSE library.rl | Closes a library, and frees its control index.
DELETE_DATA library.rl rfa.rz | Deletes the text of a module whose keys are all gone.
DELETE_KEY library.rl key.rx | Removes a key from the current index.
FIND library.rl rfa.rz | Makes a module current, by its record's file address.
FLUSH library.rl #block-type.l | Writes a library's changed blocks to its file.
GET_HEADER library.rl header.wz | Gives the library's header, as 128 longwords.
GET_HELP library.rl [width.rl] [output.rp] [data.rz] [key.rt]... | Gives the lines of a help library for a path of keys.
GET_HISTORY library.rl action.rp | Calls a procedure for each record of the update history.
GET_INDEX library.rl index.rl action.rp [pattern.rt] | Calls a procedure for each key of an index, or each that matches.
GET_RECORD library.rl [buffer.wt] [record.wt] | Reads the next record of the current module.
INI_CONTROL library.wl function.rl [type.rl] [nam.mz] | Makes a control index, with which to create, read or update a library.
INSERT_KEY library.rl key.rx rfa.mz | Adds a key for a module to the current index.
LOOKUP_KEY library.rl key.rx rfa.wz | Finds a key in the current index, and makes its module current.
OPEN library.rl [file.rt] [options.rz] [default.rt] [related.rz] [result.wt] [length.wl] | Opens or creates a library.
OUTPUT_HELP output.rp [width.rl] [topic.rt] [library.rt] [flags.rl] [input.rp] | Shows help on a topic, and prompts for others as the HELP command does.
PUT_END library.rl | Ends the module that is being written.
PUT_HISTORY library.rl record.rt | Adds a record to the update history.
PUT_RECORD library.rl record.rt rfa.wz | Writes a record of a new module.
REPLACE_KEY library.rl key.rx old-rfa.rz new-rfa.rz | Points a key at another module, adding the key if it is new.
RET_RMSSTV -> l | Gives the secondary status of the librarian's last RMS operation.
SEARCH library.rl index.rl rfa.rz action.rp | Calls a procedure for each key that points at a module.
SET_INDEX library.rl index.rl | Chooses the current index.
SET_LOCATE library.rl | Makes LBR$GET_RECORD point at each record, without copying it.
SET_MODULE library.rl rfa.rz [buffer.wt] [length.wl] [update.rt] | Reads a module's header, and optionally changes its user data.
SET_MOVE library.rl | Makes LBR$GET_RECORD copy each record.
CMA$
TIS_ERRNO_GET_ADDR -> a | Gives the address of this thread's errno.
TIS_ERRNO_SET_VALUE #value.l -> - | Sets this thread's errno.
TIS_VMSERRNO_GET_ADDR -> a | Gives the address of this thread's vaxc$errno, the condition value behind errno.
TIS_VMSERRNO_SET_VALUE #value.l -> - | Sets this thread's vaxc$errno.
TIS_KEY_CREATE key.wl [attributes.rz] [destructor.rp] | Makes a key, for which each thread has a value.
TIS_KEY_GET_CONTEXT #key.l value.wl | Gives this thread's value for a key.
TIS_KEY_SET_CONTEXT #key.l #value.l | Sets this thread's value for a key.
TIS_ONCE block.mz procedure.rp #argument.l | Calls a procedure, the first time only.
CVT$
CONVERT_FLOAT source.rz #source-type.l result.wz #result-type.l #options.l | Converts between the floating formats of VAX, IEEE, IBM and Cray.
FTOF source.rz #source-type.l result.wz #result-type.l #options.l -> l | Converts between floating formats, and gives a mask of the conditions that arose.
SOR$
BEGIN_MERGE [keys.rz] [longest.rw] [options.rl] [order.rb] [compare.rp] [equal.rp] [input.rp] [context.ml] | Starts a merge of sorted files or streams of records.
BEGIN_SORT [keys.rz] [longest.rw] [options.rl] [blocks.rl] [compare.rp] [equal.rp] [process.rb] [work-files.rb] [context.ml] | Starts a sort, with its keys and options.
DTYPE [context.ml] code.ww usage.rl routine.rl | Defines a type of key that a routine of the program compares.
END_SORT [context.ml] | Ends a sort or a merge, and closes its files.
PASS_FILES [input.rt] [output.rt] [organization.rb] [format.rb] [bucket-size.rb] [block-size.rw] [record-size.rw] [blocks.rl]
  [options.rl] [control-size.rb] [context.ml] | Names an input file and, the first time, the output file.
RELEASE_REC record.rt [context.ml] | Gives one record to the sort.
RETURN_REC record.wt [length.ww] [context.ml] | Gives the next record in order, or SS$_ENDOFFILE.
SORT_MERGE [context.ml] | Sorts the records that have been given, or the input files.
SPEC_FILE [file.rt] [text.rt] [context.ml] | Gives a specification: which records to keep, their keys and their output.
STAT code.rl result.wl [context.ml] | Gives one statistic of a sort or a merge.`;
