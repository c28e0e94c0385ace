name: swift-testlint
description: Lints Swift test sources, and annotates the findings. Needs Node 20 or later on the runner.

inputs:
  paths:
    description: Files or folders to lint, one a line.
    default: ""
  changed-since:
    description: Lint only the files changed since this Git ref. Needs its history in the checkout.
    default: ""
  format:
    description: The report's format.
    default: github
  output:
    description: A file to write the report to, in place of the log.
    default: ""
  args:
    description: More flags, separated by spaces or line breaks.
    default: ""
  working-directory:
    description: The folder to run in.
    default: "."

runs:
  using: composite
  steps:
    - name: Build swift-testlint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.cjs ]; then
          npm ci --ignore-scripts --include=dev --no-audit --no-fund
          npm run build
        fi
    - name: Lint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables, so that a branch's name is never run as code.
      env:
        LINT_PATHS: ${{ inputs.paths }}
        LINT_CHANGED_SINCE: ${{ inputs.changed-since }}
        LINT_FORMAT: ${{ inputs.format }}
        LINT_OUTPUT: ${{ inputs.output }}
        LINT_ARGS: ${{ inputs.args }}
      run: |
        set -f
        args=(--format "$LINT_FORMAT" $LINT_ARGS)
        if [ -n "$LINT_CHANGED_SINCE" ]; then args+=(--changed-since "$LINT_CHANGED_SINCE"); fi
        if [ -n "$LINT_OUTPUT" ]; then args+=(--output "$LINT_OUTPUT"); fi
        args+=(--)
        while IFS= read -r path; do
          if [ -n "$path" ]; then args+=("$path"); fi
        done <<< "$LINT_PATHS"
        node "$GITHUB_ACTION_PATH/dist/cli.cjs" lint "${args[@]}"
