import { symbolTable } from '../definitions/table';

/** $SMGMSG. The manual gives these statuses by name alone. FACILITY, EOF and PASALREXI are VMS's, and the rest is vaxkit's own. */
// prettier-ignore
export const SMG_STATUS = symbolTable(() => ({
  values: {
    FACILITY: 18, NORMAL: 0x128001, BATSTIPRO: 0x128009, BATWAS_ON: 0x128011, BATWASOFF: 0x128019,
    NO_CHADIS: 0x128021, NO_MORMSG: 0x128029, PASALREXI: 0x128031, PREDEFREP: 0x128039, NOTRMSOUT: 0x128041,
    PRISECMAP: 0x128049, GBLSECMAP: 0x128051, SUBALREXI: 0x128059, WINEXISTS: 0x128061,
    WINTRUNCFIT: 0x128069, WILUSERMS: 0x128071, NOT_A_TRM: 0x128203, NONBRDMSG: 0x12820b, EOF: 0x128402, NOMOREKEYS: 0x12840a,
    KEYNOTDEF: 0x128412, LINNOTFND: 0x12841a, NOTPASTED: 0x128422, OPNOTSUP: 0x128432,
    NOSUBEXI: 0x12843a, NO_WINASSOC: 0x128442, UNDTERNAM: 0x12844a, UNDTERNOP: 0x128452,
    FATERRLIB: 0x128804, INVARG: 0x12880c, INVCOL: 0x128814, INVDIS_ID: 0x12881c, INVPAS_ID: 0x128824,
    INVROW: 0x12882c, DIALINNOT: 0x128834, INVKBD_ID: 0x12883c, INVKTB_ID: 0x128844, INVMAXLEN: 0x12884c,
    FILTOOLON: 0x128854, INVDEFATT: 0x12885c, INVKEYNAM: 0x128864, INVSTANAM: 0x12886c, KEYDEFPRO: 0x128874,
    WRONUMARG: 0x12887c, PBDIN_USE: 0x128884, INVWIDARG: 0x12888c, INVPAGARG: 0x128894, INVCOLARG: 0x12889c,
    ILLBATFNC: 0x1288a4, INVTERTAB: 0x1288ac, INVREQCOD: 0x1288b4, LENNOTEQL: 0x1288bc, LENMUSONE: 0x1288c4,
    DISREQ: 0x1288cc, INSQUOCRE: 0x1288d4, INPTOOLON: 0x1288dc, KBDIN_USE: 0x1288e4, DSPIN_USE: 0x1288ec,
    UNDTERNOS: 0x1288f4,
  },
}));

export const SMG_TEXTS = `\
NORMAL normal successful completion
BATSTIPRO batching is still in progress
BATWAS_ON batching was already on
BATWASOFF batching was already off
NO_CHADIS no change in the virtual display
NO_MORMSG no more broadcast messages
PASALREXI a pasteboard already exists for this device
PREDEFREP the previous key definition was replaced
NOTRMSOUT output is not controlled by RMS
PRISECMAP the terminal was found in a private TERMTABLE
GBLSECMAP the terminal was found in the global TERMTABLE
SUBALREXI a subprocess already exists for this display
WINEXISTS the display already has a viewport
WINTRUNCFIT the viewport was truncated to fit
NOT_A_TRM the pasteboard is not a terminal
NONBRDMSG the message is not a broadcast
EOF end of file
NOMOREKEYS no more keys in this table
KEYNOTDEF key is not defined
LINNOTFND no matching line was found
NOTPASTED the display is not pasted to this pasteboard
WILUSERMS the pasteboard is not a video terminal
OPNOTSUP operation not supported
NOSUBEXI no subprocess exists
NO_WINASSOC the display has no viewport
UNDTERNAM undefined terminal name
UNDTERNOP undefined terminal, and no private TERMTABLE
UNDTERNOS undefined terminal, and no system TERMTABLE
FATERRLIB fatal error in library
INVARG invalid argument
INVCOL invalid column
INVDIS_ID invalid display-id
INVPAS_ID invalid pasteboard-id
INVROW invalid row
DIALINNOT diagonal line not allowed
INVKBD_ID invalid keyboard-id
INVKTB_ID invalid key-table-id
INVMAXLEN invalid maximum length
FILTOOLON file specification is too long
INVDEFATT invalid key definition attributes
INVKEYNAM invalid key name
INVSTANAM invalid state name
KEYDEFPRO key definition is protected
WRONUMARG wrong number of arguments
PBDIN_USE the pasteboard is batched
INVWIDARG invalid width
INVPAGARG invalid height
INVCOLARG unknown background color
ILLBATFNC not allowed while batching is in effect
INVTERTAB invalid terminal table address
INVREQCOD invalid request code
LENNOTEQL the picture and the initial string differ in length
LENMUSONE the fill and clear characters must each be one character
DISREQ a display-id is required
INSQUOCRE insufficient quota to create a subprocess
INPTOOLON input is longer than 255 characters
KBDIN_USE the keyboard is being read already
DSPIN_USE the display is in use`;
