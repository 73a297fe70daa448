// What the definitions of SET and SHOW share.
export const keywords = (names: readonly string[], syntax: string): string =>
  names.map((name) => `KEYWORD ${name} VALUE(LIST) SYNTAX=${syntax}`).join('\n');

export const OPTION = 'PARAMETER P1 VALUE(REQUIRED)';
export const ANYTHING = `NOQUALIFIERS ${OPTION} PARAMETER P2 VALUE(TYPE=$REST_OF_LINE)`;

export const ABSENT_OPTION = `DEFINE SYNTAX ABSENT_OPTION IMAGE ABSENT_OPTION ${ANYTHING}`;
