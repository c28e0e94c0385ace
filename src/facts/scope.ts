import type { Use } from "./uses.js";

/** The local names in reach at a point of a body, and what each stands for. */
export class Scope {
  /** Most levels declare nothing. */
  private readonly levels: (Map<string, Use | (() => Use)> | undefined)[] = [undefined];

  declare(name: string, use: Use): void {
    this.innermost.set(name, use);
  }

  /** For `$0`, which most closures never use. */
  declareLazily(name: string, use: () => Use): void {
    this.innermost.set(name, use);
  }

  lookUp(name: string): Use | undefined {
    for (let level = this.levels.length - 1; level >= 0; level--) {
      const use = this.levels[level]?.get(name);
      if (use !== undefined) return typeof use === "function" ? use() : use;
    }
    return undefined;
  }

  nested<Result>(read: () => Result): Result {
    this.levels.push(undefined);
    const result = read();
    this.levels.pop();
    return result;
  }

  private get innermost(): Map<string, Use | (() => Use)> {
    return (this.levels[this.levels.length - 1] ??= new Map());
  }
}
