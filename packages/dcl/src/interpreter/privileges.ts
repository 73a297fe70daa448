// A process's privileges, by their names.
import { upcase } from '@vaxkit/cld/internal';
import { AUTHORIZED_PRIVILEGES, type Context, Identity } from '@vaxkit/runtime/internal';
import { PRV } from '@vaxkit/starlet';
import { dclComplaint } from '../complaint';

const privilegeBits = (): [string, bigint][] =>
  Object.entries(PRV).flatMap(([key, bit]) =>
    key.startsWith('V_') ? [[key.slice(2), 1n << BigInt(bit)]] : [],
  );

export function privilegeNames(mask: bigint): string {
  return privilegeBits()
    .filter(([, bit]) => mask & bit)
    .map(([name]) => name)
    .join(',');
}

/** Each privilege of a list such as `"TMPMBX,NOSYSPRV"`, and whether it is wanted. */
function privilegesOf(list: string): { name: string; bit: bigint; isWanted: boolean }[] {
  const known = privilegeBits();
  return upcase(list)
    .split(/[\s,()]+/)
    .filter(Boolean)
    .flatMap((word) => {
      const isWanted = !word.startsWith('NO') || known.some(([name]) => name === word);
      const given = word.slice(isWanted ? 0 : 2);
      const whole = known.filter(([name]) => given === 'ALL' || name === given);
      const found = whole.length > 0 ? whole : known.filter(([name]) => name.startsWith(given));
      if (whole.length === 0 && found.length !== 1) throw dclComplaint('IVKEYW', word);
      return found.map(([name, bit]) => ({ name, bit, isWanted }));
    });
}

export function hasPrivileges(context: Context, list: string): boolean {
  const { privileges } = context.part(Identity);
  return privilegesOf(list).every(({ bit, isWanted }) => ((privileges & bit) !== 0n) === isWanted);
}

/** Gives the list that would undo it. One that is not authorized stays off. */
export function setPrivileges(context: Context, list: string): string {
  const identity = context.part(Identity);
  const asked = privilegesOf(list);
  const before = asked.map(({ name, bit }) => (identity.privileges & bit ? name : `NO${name}`));
  for (const { bit, isWanted } of asked)
    identity.privileges = isWanted
      ? identity.privileges | (bit & AUTHORIZED_PRIVILEGES)
      : identity.privileges & ~bit;
  identity.permanentPrivileges = identity.privileges;
  return before.join(',');
}
