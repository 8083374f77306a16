/** A number or an expression, such as `0.1`, `"1/3"`, `"2a(1 - k)"` or `"exp(-1/100)"`. */
export type Entry = number | bigint | string;

/** A matrix as a list of rows. */
export type Grid = Entry[][];

/** A system, where it starts and where it should go. */
export interface Problem {
  version?: 1;
  title?: string;
  notes?: string;
  /** A citation. */
  source?: string;
  /** What the variables stand for. */
  names?: { states?: string[]; inputs?: string[]; outputs?: string[] };
  /** Named values, each perhaps with the range of its slider. */
  parameters?: Record<string, Entry | { value: Entry; min?: Entry; max?: Entry }>;
  system: System;
  /**
   * `x` is x(0), x(−1), … and `u` is u(−1), u(−2), …. What is missing is zero. In continuous time
   * `x_of_t` and `u_of_t` may take their place: a constant or a formula in `t` ≤ 0 for each state or input.
   */
  initial?: { x?: Grid; u?: Grid; x_of_t?: Entry[]; u_of_t?: Entry[] };
  goal?: Goal;
  input?: Input;
  /** Asks a state model for a positive realization of its own T. `delays` fixes those in its state, for a given T too. */
  realize?: { delays?: Entry };
  /** Poles for the closed loop, such as `0.5` or `"-1 ± 2i"`. A complex one brings its conjugate. */
  feedback?: { poles?: Entry[] };
}

export type System = Discrete | Continuous | Interval | Transfer | Impulse;

export interface Matrices {
  /** A_0 … A_h. */
  A: Grid[];
  /** B_0 … B_g. Left out for a system without inputs. */
  B?: Grid[];
  /** The identity when left out. */
  C?: Grid;
  /** Zero when left out. */
  D?: Grid;
}

/** x(k+1) = Σ A_j x(k−j) + Σ B_j u(k−j), y = Cx + Du. Entries may depend on k. */
export interface Discrete extends Matrices {
  kind: "discrete";
  /** A fractional order, between 0 and 2. */
  order?: Entry;
  /** The first k; 0 when left out. */
  start?: Entry;
}

/** x′(t) = Σ A_j x(t − jτ) + Σ B_j u(t − jτ), y = Cx + Du. */
export interface Continuous extends Matrices {
  kind: "continuous";
  /** τ; 1 when left out. */
  delay?: Entry;
}

/** All systems whose A_0 … A_h lie between two bounds. */
export interface Interval {
  kind: "interval";
  lower: Grid[];
  upper: Grid[];
}

export interface Transfer {
  kind: "transfer";
  /** Rational functions in z, or in s with dead times written as `exp(-2s)` or with w. */
  T: Grid;
  /** The τ of w = e^(−τs); 1 when left out. */
  delay?: Entry;
}

export interface Impulse {
  kind: "impulse";
  /** g(0), g(1), … */
  first?: Grid[];
  /** g(k) for later k; zero when left out. */
  then?: Grid;
}

/** x(N) or y(N−1). */
export type Of = "state" | "output";

/** The user's own input. */
export interface Input {
  /** u(0), u(1), …. In continuous time each holds for one τ. */
  first?: Grid;
  /** From there on, a formula in k or t for each input; zero when left out. */
  then?: Entry[];
}

export interface Goal {
  /** The state when left out, if the system has one. */
  of?: Of;
  /** N. Required unless `time` is given. */
  steps?: Entry;
  /** The horizon in continuous time, in place of N·τ. */
  time?: Entry;
  target?: Entry[];
  /** Q; the identity when left out. */
  weight?: Grid;
  /** The lower bound on every input, or a list with one for each; `null` in it is no bound. */
  min?: Entry | (Entry | null)[];
  /** The upper bound, likewise. */
  max?: Entry | (Entry | null)[];
}
