// The LIB$ routines. notation.ts explains the rows.
export const GENERAL_LIBRARY_ROWS = `\
LIB$
ADAWI addend.rw sum.mw sign.ww | Adds to an aligned word with an interlock, and gives the sign of the sum.
ADDX addend.rz augend.rz sum.wz [longwords.rl] | Adds two integers of any number of longwords; two by default.
ADD_TIMES time1.rq time2.rq sum.wq | Adds a delta time to another time.
ANALYZE_SDESC string.rt length.ww address.wa | Gives the length and the address of the string that a descriptor of any class describes.
ANALYZE_SDESC_R2 string.rt | Gives a string's length in R1, and its address in R2.
ASN_WTH_MBX device.rt [maxmsg.rl] [bufquo.rl] channel.ww mailbox-channel.ww | Opens a channel to a device, with a new mailbox tied to it.
AST_IN_PROG -> l | Gives 1 if an AST routine is running, and otherwise 0.
ATTACH process.rl | Hands the terminal to another process of the job.
BBCCI position.rl base.mz -> l | Clears a bit with an interlock, and gives its old value.
BBSSI position.rl base.mz -> l | Sets a bit with an interlock, and gives its old value.
BUILD_NODESPEC node.rt result.wt [access.rt] [next-node.rt] [length.ww] | Makes the node field of a file specification.
CALLG list.rz procedure.rp -> l | Calls a procedure with an argument list in memory, and gives its result.
CHAR result.wt code.rb | Makes a string of one character.
COMPARE_NODENAME name1.rt name2.rt result.wl | Gives 0 if two names are of the same node, and 1 if not.
COMPRESS_NODENAME,EXPAND_NODENAME name.rt result.wt [length.ww] | Gives the short or the full form of a node's name.
CONVERT_DATE_STRING text.rt time.wq [context.ml] [flags.rl] [defaults.rz] [defaulted.wl] | Converts a date and time, or a word such as TOMORROW, to a binary time.
CRC table.rz initial.rl data.rt -> l | Computes a cyclic redundancy check, with a table from LIB$CRC_TABLE.
CRC_TABLE polynomial.rl table.wz -> - | Makes the 16 longwords that LIB$CRC and the CRC instruction need.
CREATE_DIR directory.rt [owner.rl] [protection-mask.rw] [protection.rw] [versions.rw] [volume.rw] [blocks.rl] | Creates a directory, and any that it lacks above it.
CREATE_USER_VM_ZONE zone.wl [argument.rl] [allocate.rp] [free.rp] [reset.rp] [delete.rp] [name.rt] | Makes a zone that procedures of the program manage.
CREATE_VM_ZONE zone.wl [algorithm.rl] [algorithm-argument.rl] [flags.rl] [extend-size.rl] [initial-size.rl] [block-size.rl]
  [alignment.rl] [page-limit.rl] [smallest-block.rl] [name.rt] [get-page.rp] [free-page.rp] | Creates a separate heap for LIB$GET_VM.
CURRENCY result.wt [length.ww] | Gives the currency symbol, from the logical name SYS$CURRENCY.
CVTF_FROM_INTERNAL_TIME operation.rl result.wf time.rq | Converts a delta time to a floating number of weeks, days, hours, minutes or seconds.
CVTF_TO_INTERNAL_TIME operation.rl count.rf time.wq | Converts a floating number of weeks, days, hours, minutes or seconds to a delta time.
CVT_DTB #count.l digits.rz result.wl | Converts decimal digits to a longword. R0 is 0 if they are not valid.
CVT_HTB #count.l digits.rz result.wl | Converts hex digits to a longword. R0 is 0 if they are not valid.
CVT_OTB #count.l digits.rz result.wl | Converts octal digits to a longword. R0 is 0 if they are not valid.
CVT_DX_DX source.rx destination.wx [length.ww] | Converts between the data types that two descriptors name.
CVT_FROM_INTERNAL_TIME operation.rl result.wl [time.rq] | Gives one measure of a time, such as its day of the year or its length in seconds.
CVT_TO_INTERNAL_TIME operation.rl count.rl time.wq | Converts a number of weeks, days, hours, minutes or seconds to a delta time.
CVT_VECTIM fields.rz time.wq | Converts the seven words that $NUMTIM gives to a binary time.
DATE_TIME result.wt | Gives the present date and time as text.
DAY days.wl [time.rq] [hundredths.wl] | Gives the days since 17 November 1858, and the hundredths of a second since midnight.
DAY_OF_WEEK [time.rq] day.wl | Gives the day of the week, from 1 for Monday.
DECODE_FAULT signal.rz mechanism.rz action.rx [#argument.l] [definitions.rz] | From a handler, decodes the instruction that has faulted, and has a procedure finish it.
DEC_OVER setting.rl -> l | Enables or disables the caller's decimal overflow trap, and gives the old setting.
DELETE_FILE file.rt [default.rt] [related.rt] [success.rp] [error.rp] [confirm.rp] [#argument.l] [result.wt] [context.ml] [flags.rl]
  | Deletes the files that match a specification.
DELETE_LOGICAL name.rt [table.rt] | Deletes a logical name that outlasts the image.
DELETE_SYMBOL name.rt [table.rl] | Deletes a DCL symbol.
DELETE_VM_ZONE zone.rl | Deletes a zone, and frees all its memory.
DIGIT_SEP result.wt [length.ww] | Gives the separator of thousands, from the logical name SYS$DIGIT_SEP.
DISABLE_CTRL mask.rl [old-mask.wl] | Stops the command interpreter from acting on Ctrl-Y or Ctrl-T.
DO_COMMAND command.rt | Ends the image, and has the command interpreter execute a command.
EDIV divisor.rl dividend.rq quotient.wl remainder.wl | Divides a quadword by a longword, as EDIV does.
EMODD multiplier.rd extension.rb multiplicand.rd integer.wl fraction.wd | Multiplies with extra precision and splits the product, as EMODD does.
EMODF multiplier.rf extension.rb multiplicand.rf integer.wl fraction.wf | Multiplies with extra precision and splits the product, as EMODF does.
EMODG multiplier.rg extension.rw multiplicand.rg integer.wl fraction.wg | Multiplies with extra precision and splits the product, as EMODG does.
EMODH multiplier.rh extension.rw multiplicand.rh integer.wl fraction.wh | Multiplies with extra precision and splits the product, as EMODH does.
EMUL multiplier.rl multiplicand.rl addend.rl product.wq | Multiplies two longwords and adds a third, giving a quadword.
ENABLE_CTRL mask.rl [old-mask.wl] | Lets the command interpreter act on Ctrl-Y or Ctrl-T.
ESTABLISH handler.rp -> a | Sets the caller's condition handler, and gives the old one.
EXTV position.rl size.rb base.rz -> l | Gives a bit field, extended with its sign.
EXTZV position.rl size.rb base.rz -> l | Gives a bit field, extended with zeros.
FFC position.rl size.rb base.rz found.wl | Finds the first clear bit of a field.
FFS position.rl size.rb base.rz found.wl | Finds the first set bit of a field.
FID_TO_NAME device.rt file-id.rz result.wt [length.ww] [directory-id.rz] [acp-status.wl] | Gives the specification of the file that has an identifier.
FILE_SCAN fab.mz success.rp error.rp [context.ml] | Calls a procedure for each file that matches the specification in a FAB.
FILE_SCAN_END [fab.mz] [context.ml] | Frees what LIB$FILE_SCAN has kept.
FIND_FILE file.rt result.wt context.ml [default.rt] [related.rt] [rms-status.wl] [flags.rl] | Gives the next file that matches a specification, or RMS$_NMF.
FIND_FILE_END context.ml | Frees what LIB$FIND_FILE has kept.
FIND_IMAGE_SYMBOL image.rt symbol.rt value.wl [default.rt] [#flags.l] | Activates a shareable image, and gives the value of one of its universal symbols.
FIND_VM_ZONE context.ml zone.wl | Gives the next zone of the heap.
FIXUP_FLT signal.rz mechanism.rz [replacement.rf] | As a handler, replaces a floating reserved operand, by default with 0.
FIT_NODENAME,TRIM_FULLNAME name.rt result.wt [width.rw] [length.ww] | Shortens a node's name to a width.
FLT_UNDER setting.rl -> l | Enables or disables the caller's floating underflow fault, and gives the old setting.
FORMAT_DATE_TIME result.wt [time.rq] [context.ml] [length.wl] [flags.rl] | Converts a time to text in the user's chosen format.
FORMAT_SOGW_PROT mask.rw [access-names.rz] [owner-names.rz] [owner-separator.rt] [list-separator.rt] result.wt [length.ww] | Converts a protection mask to text.
FREE_DATE_TIME_CONTEXT [context.ml] | Frees a context of date formats.
FREE_EF flag.rl | Gives back an event flag from LIB$GET_EF.
FREE_LUN unit.rl | Gives back a logical unit number from LIB$GET_LUN.
FREE_TIMER handle.ml | Frees a block from LIB$INIT_TIMER.
FREE_VM bytes.rl address.ra [zone.rl] | Frees memory from LIB$GET_VM.
FREE_VM_PAGE pages.rl address.ra | Frees pages from LIB$GET_VM_PAGE.
GETDVI item.rl [channel.rw] [device.rt] [value.wl] [result.wt] [length.ww] | Gives one fact about a device, as a number or as text.
GETJPI item.rl [process-id.ml] [process-name.rt] [value.wz] [result.wt] [length.ww] | Gives one fact about a process, as a number or as text.
GETSYI item.rl [value.wz] [result.wt] [length.ww] [node-id.ml] [node-name.rt] | Gives one fact about the system, as a number or as text.
GET_ACCNAM [class.rt] [object.rt] table.wa | Gives the names of the kinds of access to a class of protected object.
GET_COMMAND result.wt [prompt.rt] [length.ww] | Reads a line from SYS$COMMAND.
GET_COMMON result.wt [length.ww] | Reads the string that LIB$PUT_COMMON stored.
GET_DATE_FORMAT result.wt [context.ml] | Gives the format in which dates are to be typed.
GET_EF flag.wl | Allocates a free local event flag.
GET_FOREIGN result.wt [prompt.rt] [length.ww] [force-prompt.ml] | Gives the words after the command's name, or prompts for them.
GET_FULLNAME_OFFSET name.rt offset.ww | Finds the most telling part of a node's full name.
GET_HOSTNAME result.wt [length.ww] [#flags.l] | Gives the name of this node.
GET_INPUT result.wt [prompt.rt] [length.ww] | Reads a line from SYS$INPUT. At the end of the input it returns RMS$_EOF.
GET_LOGICAL name.rt [result.wt] [length.ww] [table.rt] [max-index.wl] [index.rl] [mode.rb] [flags.rl] | Translates a logical name.
GET_LUN unit.wl | Allocates a logical unit number.
GET_MAXIMUM_DATE_LENGTH length.wl [context.ml] [flags.rl] | Gives the longest text that LIB$FORMAT_DATE_TIME can make.
GET_OPCODE instruction.rb -> b | Gives an instruction's opcode, even if it has a breakpoint.
GET_SYMBOL name.rt result.wt [length.ww] [table.wl] | Gives the value of a DCL symbol.
GET_USERS_LANGUAGE result.wt [length.ww] | Gives the user's language, from the logical name SYS$LANGUAGE.
GET_VM bytes.rl address.wa [zone.rl] | Allocates memory from the heap.
GET_VM_PAGE pages.rl address.wa | Allocates whole pages.
ICHAR string.rt -> l | Gives the code of a string's first character.
INDEX string.rt substring.rt -> l | Gives the position of a substring, from 1, or 0 if it is absent.
INIT_DATE_TIME_CONTEXT context.ml component.rl text.rt | Sets a format, or the names of months or days, in a context.
INIT_TIMER [handle.ml] | Notes the present times and counts, for LIB$SHOW_TIMER and LIB$STAT_TIMER.
INSERT_TREE head.ma #key.l flags.rl compare.rp allocate.rp node.wa [#data.l] | Adds a node to a balanced binary tree.
INSQHI entry.mz header.mq [retries.rl] | Inserts an entry at the head of a self-relative queue.
INSQTI entry.mz header.mq [retries.rl] | Inserts an entry at the tail of a self-relative queue.
INSV value.rl position.rl size.rb base.mz -> - | Stores a value in a bit field.
INT_OVER setting.rl -> l | Enables or disables the caller's integer overflow trap, and gives the old setting.
LEN string.rt -> w | Gives the length of a string.
LOCC character.rt string.rt -> l | Gives the position of a character, from 1, or 0 if it is absent.
LOOKUP_KEY word.rt table.rz [value.wl] [keyword.wt] [length.ww] | Finds a keyword, or a unique abbreviation of one, in a table.
LOOKUP_TREE head.ra #key.l compare.rp node.wa | Finds a node in a balanced binary tree.
LP_LINES -> l | Gives the lines on a printer's page, from the logical name SYS$LP_LINES.
MATCHC substring.rt string.rt -> l | Gives the position of a substring, from 1, or 0 if it is absent.
MATCH_COND condition.rl candidate.rl... -> l | Tells which candidate matches a condition value, from 1, or gives 0.
MOVC3 length.rw source.rz destination.wz -> - | Copies bytes, as MOVC3 does.
MOVC5 source-length.rw source.rz [fill.rb] length.rw destination.wz -> - | Copies bytes and fills the rest, as MOVC5 does.
MOVTC source.rt fill.rt table.rt result.wt | Copies a string through a translation table.
MOVTUC source.rt stop.rt table.rt result.wt [fill.rt] -> l | Translates a string up to a stop character, and gives that one's position, or 0.
MULTF_DELTA_TIME multiplier.rf time.mq | Multiplies a delta time by a floating number.
MULT_DELTA_TIME multiplier.rl time.mq | Multiplies a delta time by an integer.
PARSE_ACCESS_CODE string.rt [access-names.rz] categories.rw mask.ww [end.ww] | Converts letters such as RWE to the bits that they grant.
PARSE_SOGW_PROT string.rt [access-names.rz] mask.ww categories.ww [end.ww] | Converts text to a protection mask.
POLYD argument.rd degree.rw coefficients.rz result.wd | Evaluates a polynomial, as POLYD does.
POLYF argument.rf degree.rw coefficients.rz result.wf | Evaluates a polynomial, as POLYF does.
POLYG argument.rg degree.rw coefficients.rz result.wg | Evaluates a polynomial, as POLYG does.
POLYH argument.rh degree.rw coefficients.rz result.wh | Evaluates a polynomial, as POLYH does.
PUT_COMMON string.rt [length.ww] | Stores a string of up to 252 characters for later images of the process.
PUT_OUTPUT line.rt | Writes a line to SYS$OUTPUT.
RADIX_POINT result.wt [length.ww] | Gives the decimal point, from the logical name SYS$RADIX_POINT.
REMQHI header.mq entry.wa [retries.rl] | Removes the entry at the head of a self-relative queue.
REMQTI header.mq entry.wa [retries.rl] | Removes the entry at the tail of a self-relative queue.
RENAME_FILE old.rt new.rt [default.rt] [related.rt] [flags.rl] [success.rp] [error.rp] [confirm.rp] [#argument.l]
  [old-result.wt] [new-result.wt] [context.ml] | Renames the files that match a specification.
RESERVE_EF flag.rl | Allocates one particular event flag.
RESET_VM_ZONE zone.rl | Frees all the memory of a zone, and keeps the zone.
REVERT -> a | Removes the caller's condition handler, and gives its address.
RUN_PROGRAM image.rt | Ends the image, and runs another.
SCANC string.rt table.rz mask.rb -> l | Gives the position of the first character whose table entry meets a mask, or 0.
SCOPY_DXDX,SCOPY_DXDX6 source.rt destination.wt | Copies a string, by the rules of the destination's class.
SCOPY_R_DX length.rw source.rz destination.wt | Copies bytes to a string, by the rules of the destination's class.
SCOPY_R_DX6 #length.w source.rz destination.wt | Copies bytes to a string, by the rules of the destination's class.
SET_LOGICAL name.rt [value.rt] [table.rt] [attributes.rl] [items.rz] | Defines a logical name that outlasts the image.
SET_SYMBOL name.rt value.rt [table.rl] | Defines a DCL symbol.
SFREE1_DD,SFREE1_DD6 string.mt | Frees the memory of a dynamic string.
SFREEN_DD count.rl descriptors.mz | Frees the memory of an array of dynamic strings.
SFREEN_DD6 #count.l descriptors.mz | Frees the memory of an array of dynamic strings.
SGET1_DD length.rw string.mt | Gives a dynamic string room for a number of characters.
SGET1_DD_R6 #length.w string.mt | Gives a dynamic string room for a number of characters.
SHOW_TIMER [handle.rl] [code.rl] [action.rp] [#argument.l] | Prints the times and counts since LIB$INIT_TIMER.
SHOW_VM [code.rl] [action.rp] [#argument.l] | Prints how much the heap has been used.
SHOW_VM_ZONE zone.rl [detail.rl] [action.rp] [#argument.l] | Describes a zone of the heap.
SIGNAL #condition.l [#argument.l]... -> - | Signals a condition. A count and that many $FAO arguments may follow it, and then further conditions.
SIG_TO_RET signal.rz mechanism.mz | As a condition handler, makes the routine that established it return the condition as its status.
SIG_TO_STOP signal.mz mechanism.rz | From a condition handler, makes the signal severe, so that it cannot be continued.
SIM_TRAP signal.mz mechanism.rz | As a handler, turns a floating fault into a trap.
SKPC character.rt string.rt -> l | Gives the position of the first character that differs from one, or 0.
SPANC string.rt table.rz mask.rb -> l | Gives the position of the first character whose table entry fails a mask, or 0.
SPAWN [command.rt] [input.rt] [output.rt] [flags.rl] [process-name.rt] [process-id.wl] [status.wl] [flag.rb] [astadr.rp]
  [#astprm.l] [prompt.rt] [cli.rt] [table.rt] | Runs a DCL command in a subprocess.
STAT_TIMER code.rl value.wz [handle.rl] | Gives one time or count since LIB$INIT_TIMER.
STAT_VM code.rl value.wl | Gives one count of the heap's use.
STOP #condition.l [#argument.l]... -> - | Signals a condition as severe, and does not return. It takes what LIB$SIGNAL takes.
SUBX minuend.rz subtrahend.rz difference.wz [longwords.rl] | Subtracts two integers of any number of longwords; two by default.
SUB_TIMES time1.rq time2.rq difference.wq | Subtracts the second time from the first.
SYS_ASCTIM [length.ww] result.wt [time.rq] [flags.rl] | Calls $ASCTIM, with a string of any class for the result.
SYS_FAO control.rt [length.ww] result.wt [#parameter.l]... | Calls $FAO, with a string of any class for the result.
SYS_FAOL control.rt [length.ww] result.wt parameters.rz | Calls $FAOL, with a string of any class for the result.
SYS_GETMSG condition.rl [length.ww] result.wt [flags.rl] [details.wz] | Calls $GETMSG, with a string of any class for the result.
SYS_TRNLOG name.rt [length.ww] result.wt [table.wb] [mode.wb] [mask.rb] | Calls $TRNLOG, with a string of any class for the result.
TABLE_PARSE,TPARSE block.mz states.rz keywords.rz | Parses a string by the tables that $INIT_STATE, $STATE and $TRAN make.
TRAVERSE_TREE head.ra action.rp [#data.l] | Calls a procedure for each node of a balanced binary tree, in order.
TRA_ASC_EBC source.rt result.wt | Translates ASCII to EBCDIC.
TRA_EBC_ASC source.rt result.wt | Translates EBCDIC to ASCII.
TRIM_FILESPEC file.rt result.wt [width.rw] [length.ww] | Shortens a file specification to a width, dropping its least useful parts.
VERIFY_VM_ZONE zone.rl | Checks that a zone of the heap is sound.
VM_CALLOC #count.l #size.l -> a | Allocates zeroed memory for an array, as C's calloc does.
VM_FREE #address.a | Frees memory from LIB$VM_MALLOC.
VM_MALLOC #bytes.l -> a | Allocates memory, as C's malloc does.
VM_REALLOC #address.a #bytes.l -> a | Changes the size of memory from LIB$VM_MALLOC, as C's realloc does.
WAIT seconds.rf [flags.rl] [float-type.rl] | Sleeps for a number of seconds.`;
