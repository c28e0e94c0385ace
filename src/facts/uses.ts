/**
 * What a declaration refers to, as a forest of steps. `let repo = Repo(); repo.save(id: 1)` gives `Repo`, `()`, `.save`,
 * `(id:)`, each the base of the next: locals are gone, so the project model can follow it with no syntax tree.
 *
 * | Step       | Means                                                     |
 * | ---------- | --------------------------------------------------------- |
 * | `name`     | A root: a name that the body does not declare             |
 * | `:Type`    | A root: a value of a written type                         |
 * | `?`        | A root: a value of which nothing is known                 |
 * | `.name`    | A member                                                  |
 * | `(a:_:){`  | A call, with its labels and a brace for each last closure |
 * | `>1`       | The place of that call's second argument                  |
 * | `$0`       | The first parameter of the closure in that place          |
 * | `[]`       | A subscript                                               |
 * | `%`        | A key of a dictionary                                     |
 * | `*`        | An element of a sequence                                  |
 * | `+`        | An array of such values                                   |
 * | `^`        | The value's type, which `.member` and `.init` start from  |
 */
export interface Uses {
  steps: string[];
  /** For each step, the one that it follows, or `ROOT`. Always an earlier one. */
  bases: number[];
  /** Those that occur only in closures that run on the main actor. */
  onMain?: Use[];
  /** Those in closures that run beside the caller, such as a task group's. */
  concurrent?: Use[];
  /** Roots and members of `self` in closures that are handed to other code, which may ask for `@Sendable`. */
  handedOver?: Use[];
  /** Calls under `await`. */
  awaited?: Use[];
}

/** An index into `Uses`. */
export type Use = number;

export const ROOT = -1;
export const [UNKNOWN, SUBSCRIPT, KEY, ELEMENT, ARRAY_OF, TYPE_OF] = ["?", "[]", "%", "*", "+", "^"];

export function callStep(list: readonly { label?: string }[], trailingClosures: number): string {
  let step = "(";
  for (const { label = "_" } of list) step += `${label}:`;
  return step + (trailingClosures === 0 ? ")" : `)${"{".repeat(trailingClosures)}`);
}

export interface CallShape {
  labels: string[];
  trailingClosures: number;
}

export function parseCallStep(step: string): CallShape {
  const close = step.lastIndexOf(")");
  return { labels: step.slice(1, close).split(":").slice(0, -1), trailingClosures: step.length - close - 1 };
}

/** The chain of names that ends at `use`, such as `Firestore.firestore`. Nothing if it holds any other step. */
export function dottedUse({ steps, bases }: Uses, use: Use): string | undefined {
  let tail = "";
  let at = use;
  for (; bases[at] !== ROOT; at = bases[at] ?? ROOT) {
    // `let database: Firestore = .firestore()`
    const written = steps[at] === TYPE_OF ? steps[bases[at] ?? ROOT] : undefined;
    if (written?.startsWith(":")) return written.slice(1).replace(/[?!]$/, "") + tail;
    if (!steps[at]?.startsWith(".")) return undefined;
    tail = steps[at] + tail;
  }
  return /^[:?]/.test(steps[at] ?? UNKNOWN) ? undefined : steps[at] + tail;
}

export function rootOf({ bases }: Uses, use: Use): Use {
  let root = use;
  while ((bases[root] ?? ROOT) !== ROOT) root = bases[root] ?? ROOT;
  return root;
}

/** Where the code being read runs. */
export interface Context {
  isOnMain?: boolean;
  isConcurrent?: boolean;
  isHandedOver?: boolean;
  isAwaited?: boolean;
  mustStay?: boolean;
}

const sharedSteps = new Map<string, string>();
const MOST_SHARED = 50_000;

/** A suite has the same few thousand steps over and over, and one copy of each saves much memory. */
function shared(step: string): string {
  const known = sharedSteps.get(step);
  if (known !== undefined) return known;
  if (sharedSteps.size >= MOST_SHARED) sharedSteps.clear();
  sharedSteps.set(step, step);
  return step;
}

/** Builds `Uses`, with each step once. */
export class UseTable {
  context: Context = {};
  private readonly steps: string[] = [];
  private readonly bases: number[] = [];
  /** The uses with the same step are chained, latest first. */
  private readonly latest = new Map<string, Use>();
  private readonly earlier: Use[] = [];
  private readonly onMain = new Set<Use>();
  private readonly concurrent = new Set<Use>();
  private readonly handedOver = new Set<Use>();
  private readonly awaited = new Set<Use>();

  root(step: string): Use {
    return this.step(ROOT, step);
  }

  typed(type: string): Use {
    return this.root(`:${type}`);
  }

  step(base: Use, step: string): Use {
    const latest = this.latest.get(step) ?? ROOT;
    let use = latest;
    // A use comes after its base, so the search ends there.
    while (use > base && this.bases[use] !== base) use = this.earlier[use] ?? ROOT;
    if (use <= base) {
      use = this.steps.push(shared(step)) - 1;
      this.bases.push(base);
      this.earlier.push(latest);
      this.latest.set(step, use);
      if (this.context.isOnMain) this.onMain.add(use);
    } else if (!this.context.isOnMain && this.onMain.size > 0) this.onMain.delete(use);
    if (this.context.isConcurrent) this.concurrent.add(use);
    if (this.context.isHandedOver && (base === ROOT ? /^\p{Ll}/u.test(step) : /^[sS]elf$/.test(this.steps[base] ?? "")))
      this.handedOver.add(use);
    if (this.context.isAwaited && step.startsWith("(")) this.awaited.add(use);
    return use;
  }

  baseOf(use: Use): Use {
    return this.bases[use] ?? ROOT;
  }

  within<Result>(context: Context, read: () => Result): Result {
    const outer = this.context;
    this.context = {
      isOnMain: context.isOnMain ?? outer.isOnMain,
      isConcurrent: context.isConcurrent ?? outer.isConcurrent,
      isHandedOver: context.isHandedOver ?? outer.isHandedOver,
      isAwaited: context.isAwaited ?? outer.isAwaited,
      mustStay: context.mustStay ?? outer.mustStay,
    };
    const result = read();
    this.context = outer;
    return result;
  }

  finish(): Uses {
    const listed = (uses: Set<Use>): Use[] | undefined => (uses.size > 0 ? [...uses] : undefined);
    const { steps, bases, onMain, concurrent, handedOver, awaited } = this;
    return {
      steps: steps.slice(),
      bases: bases.slice(),
      onMain: listed(onMain),
      concurrent: listed(concurrent),
      handedOver: listed(handedOver),
      awaited: listed(awaited),
    };
  }
}
