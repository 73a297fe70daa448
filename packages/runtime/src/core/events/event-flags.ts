import { SS } from '@vaxkit/starlet';
import type { ProcessContext } from '../context';
import { QUOTA } from '../limits';
import { fail } from '../routine';

const FLAGS_PER_CLUSTER = 32;
const FIRST_COMMON_CLUSTER = 2;
const CLUSTERS = 4;
/** EFN$C_ENF: asks a service to use no event flag. */
const NO_FLAG = 128;

interface Cluster {
  flags: number;
}

interface CommonCluster extends Cluster {
  readonly name: string;
  /** How many times it is associated. */
  users: number;
  isPermanent: boolean;
}

/** The clusters that processes share, by name. One lasts while it is permanent, or some process is associated with it. */
export class CommonClusters {
  static readonly scope = 'system';
  readonly #byName = new Map<string, CommonCluster>();

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** `isPermanent` counts only for a new one. */
  join(name: string, isPermanent: boolean): CommonCluster {
    if (!this.#byName.has(name) && this.#byName.size >= QUOTA) fail(SS.INSFMEM);
    const cluster = this.#byName.get(name) ?? { name, flags: 0, users: 0, isPermanent };
    this.#byName.set(name, cluster);
    cluster.users++;
    return cluster;
  }

  leave(cluster: CommonCluster): void {
    cluster.users--;
    this.#deleteIfUnused(cluster);
  }

  makeTemporary(name: string): void {
    const cluster = this.#byName.get(name);
    if (!cluster) return;
    cluster.isPermanent = false;
    this.#deleteIfUnused(cluster);
  }

  #deleteIfUnused({ name, users, isPermanent }: CommonCluster): void {
    if (users === 0 && !isPermanent) this.#byName.delete(name);
  }
}

/** Event flags 0 to 63, and the common clusters that the process has joined. Only a number's low byte counts. */
export class EventFlags {
  static readonly scope = 'process';
  readonly #process: ProcessContext;
  readonly #clusters: (Cluster | CommonCluster | undefined)[] = [{ flags: 0 }, { flags: 0 }];

  constructor(process: ProcessContext) {
    this.#process = process;
  }

  /** The 32 flags of the cluster that holds `efn`. */
  cluster(efn: number): number {
    return this.#clusterOf(efn).flags >>> 0;
  }

  exists(efn: number): boolean {
    return this.#clusters.at(clusterNumber(efn)) !== undefined;
  }

  isSet(efn: number): boolean {
    return (this.#clusterOf(efn).flags & (1 << efn)) !== 0;
  }

  /** Gives SS$_WASSET or SS$_WASCLR. */
  change(efn: number, set: boolean): number {
    const cluster = this.#clusterOf(efn);
    const bit = 1 << efn;
    const status = cluster.flags & bit ? SS.WASSET : SS.WASCLR;
    cluster.flags = set ? cluster.flags | bit : cluster.flags & ~bit;
    return status;
  }

  /** For the completion of a request, when it is too late to fail. */
  post(efn: number): void {
    if (this.exists(efn)) this.change(efn, true);
  }

  /** With no name, leaves the common cluster. */
  associate(efn: number, name?: string, isPermanent = false): void {
    const number = clusterNumber(efn);
    if (number < FIRST_COMMON_CLUSTER || number >= CLUSTERS) fail(SS.ILLEFC);
    const [common, old] = [this.#process.part(CommonClusters), this.#clusters[number]];
    this.#clusters[number] = name === undefined ? undefined : common.join(name, isPermanent);
    if (old && 'name' in old) common.leave(old);
  }

  /** As at the end of an image. */
  leaveCommonClusters(): void {
    for (let number = FIRST_COMMON_CLUSTER; number < CLUSTERS; number++)
      if (this.#clusters[number]) this.associate(number * FLAGS_PER_CLUSTER);
  }

  #clusterOf(efn: number): Cluster {
    if (isNoFlag(efn)) return { flags: ~0 };
    const number = clusterNumber(efn);
    return this.#clusters.at(number) ?? fail(number < CLUSTERS ? SS.UNASEFC : SS.ILLEFC);
  }
}

function isNoFlag(efn: number): boolean {
  return (efn & 0xff) === NO_FLAG;
}

function clusterNumber(efn: number): number {
  return Math.floor((efn & 0xff) / FLAGS_PER_CLUSTER);
}
