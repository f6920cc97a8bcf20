// Takes every system call from this process but those that a JavaScript engine needs to compute,
// and reading standard input and writing standard output. See seccomp(2).
const LIBC = {
  prctl: { parameters: ["i32", "u64", "u64", "u64", "u64"], result: "i32" },
  syscall: { parameters: ["i64", "u64", "u64", "buffer"], result: "i64" },
} as const;

const ARCHITECTURES = ["x86_64", "aarch64"];
/** In each table, the number on each of those. */
const AUDIT_ARCH = [0xc000003e, 0xc00000b7];
const SECCOMP = [317, 277];
const [READ, WRITE, MMAP, MADVISE] = [[0, 63], [1, 64], [9, 222], [28, 233]];
const HARMLESS = {
  munmap: [11, 215],
  mremap: [25, 216],
  mprotect: [10, 226],
  pkey_mprotect: [329, 288],
  brk: [12, 214],
  futex: [202, 98],
  sched_yield: [24, 124],
  clock_gettime: [228, 113],
  clock_nanosleep: [230, 115],
  getrandom: [318, 278],
  rt_sigprocmask: [14, 135],
  rt_sigreturn: [15, 139],
  sigaltstack: [131, 132],
  restart_syscall: [219, 128],
  getpid: [39, 172],
  gettid: [186, 178],
  epoll_wait: [232, 22],
  epoll_pwait: [281, 22],
  exit: [60, 93],
  exit_group: [231, 94],
};

const PR_SET_NO_NEW_PRIVS = 38;
const [SET_MODE_FILTER, FOR_ALL_THREADS] = [1n, 1n];
const [ALLOW, EPERM, KILL_PROCESS] = [0x7fff0000, 0x00050001, 0x80000000];
const [LOAD, IF_EQUAL, IF_ANY_BIT, RETURN] = [0x20, 0x15, 0x45, 0x06];
const [MAP_ANONYMOUS, MADV_DONTNEED] = [0x20, 4];
/** Offsets in `struct seccomp_data`. The arguments checked here are 32 bits wide. */
const [NUMBER, ARCH] = [0, 4];
const argument = (index: number): number => 16 + 8 * index;

/** Each jump skips so many instructions. */
type Instruction = readonly [code: number, ifTrue: number, ifFalse: number, operand: number];

function filterFor(arch: number): Instruction[] {
  const allowIf = (call: number[], index: number, test: number, value: number): Instruction[] => [
    [IF_EQUAL, 0, 4, call[arch]],
    [LOAD, 0, 0, argument(index)],
    [test, 0, 1, value],
    [RETURN, 0, 0, ALLOW],
    [RETURN, 0, 0, EPERM],
  ];
  return [
    [LOAD, 0, 0, ARCH],
    [IF_EQUAL, 1, 0, AUDIT_ARCH[arch]],
    [RETURN, 0, 0, KILL_PROCESS],
    [LOAD, 0, 0, NUMBER],
    ...allowIf(READ, 0, IF_EQUAL, 0),
    ...allowIf(WRITE, 0, IF_EQUAL, 1),
    ...allowIf(MMAP, 3, IF_ANY_BIT, MAP_ANONYMOUS),
    ...allowIf(MADVISE, 2, IF_EQUAL, MADV_DONTNEED),
    ...Object.values(HARMLESS).flatMap((call): Instruction[] => [
      [IF_EQUAL, 0, 1, call[arch]],
      [RETURN, 0, 0, ALLOW],
    ]),
    [RETURN, 0, 0, EPERM],
  ];
}

/** A file that is already mapped shared could be written without any system call. */
const sharesMemory = (): boolean => /^\S+ ...s /m.test(Deno.readTextFileSync("/proc/self/maps"));

/** The kernel is given only its address, so it must not be collected meanwhile. */
let filter: Uint32Array<ArrayBuffer>;

/** Answers whether the filter is in force on every thread. It can never be lifted. */
export function confine(): boolean {
  const arch = ARCHITECTURES.indexOf(Deno.build.arch);
  if (Deno.build.os !== "linux" || arch < 0 || sharesMemory()) return false;
  const instructions = filterFor(arch);
  filter = new Uint32Array(
    instructions.flatMap(([code, ifTrue, ifFalse, operand]) => [
      code | ifTrue << 16 | ifFalse << 24,
      operand,
    ]),
  );
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(filter));
  const program = BigUint64Array.of(BigInt(instructions.length), address);
  const { prctl, syscall } = Deno.dlopen("libc.so.6", LIBC).symbols;
  return prctl(PR_SET_NO_NEW_PRIVS, 1n, 0n, 0n, 0n) === 0 &&
    syscall(BigInt(SECCOMP[arch]), SET_MODE_FILTER, FOR_ALL_THREADS, program) === 0n;
}
