name: Triptych
description: Build an OpenGX or GLdc fork, run the conformance suite on it, and fail on a regression.
branding:
  icon: triangle
  color: green

inputs:
  directory:
    description: The fork's folder.
    default: .
  before:
    description: A commit, branch or tag to compare with, in place of the baseline. It is fetched if the clone lacks it.
    default: ""
  filters:
    description: The cases to run, separated by spaces or lines. By default, all.
    default: ""
  options:
    description: More options of `triptych check`, separated by spaces or lines. No shell reads them.
    default: ""
  out:
    description: The folder for the report.
    default: triptych-out
  artifact:
    description: The name under which the report is uploaded. Leave it empty to upload nothing.
    default: triptych

runs:
  using: composite
  steps:
    - name: Install the tools
      shell: bash
      env:
        DIRECTORY: ${{ inputs.directory }}
      run: |
        # Only what is missing is installed, so an image that has everything needs no root.
        install() {
          local missing=() as_root=() package
          for package in "$@"; do
            dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
          done
          [ "${#missing[@]}" -gt 0 ] || return 0
          [ "$(id -u)" -eq 0 ] || as_root=(sudo)
          "${as_root[@]}" apt-get update -qq
          "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
        }
        command -v npm >/dev/null || install nodejs npm ca-certificates

        tools="$RUNNER_TEMP/triptych"
        mkdir -p "$tools"
        tarball=$(cd "$tools" && npm pack --silent "$GITHUB_ACTION_PATH")
        npm install --silent --prefix "$tools" "$tools/$tarball"

        needed=$("$tools/node_modules/.bin/triptych" check --packages -- "$(realpath -- "$DIRECTORY")")
        read -r -a packages <<<"$needed"
        install "${packages[@]}"

    - name: Check
      shell: bash
      env:
        DIRECTORY: ${{ inputs.directory }}
        BEFORE: ${{ inputs.before }}
        FILTERS: ${{ inputs.filters }}
        OPTIONS: ${{ inputs.options }}
        OUT: ${{ inputs.out }}
        # In a container the checkout belongs to another user, and git would refuse to read it.
        GIT_CONFIG_COUNT: 1
        GIT_CONFIG_KEY_0: safe.directory
        GIT_CONFIG_VALUE_0: "*"
      run: |
        read -r -a filters <<<"${FILTERS//$'\n'/ }"
        read -r -a options <<<"${OPTIONS//$'\n'/ }"
        if [ -n "$BEFORE" ]; then
          if ! git -C "$DIRECTORY" rev-parse --quiet --verify --end-of-options "$BEFORE^{commit}" >/dev/null; then
            git -C "$DIRECTORY" fetch --quiet --depth 1 --end-of-options origin "$BEFORE"
            BEFORE=$(git -C "$DIRECTORY" rev-parse FETCH_HEAD)
          fi
          options+=("--before=$BEFORE")
        fi
        case $DIRECTORY in /* | .*) ;; *) DIRECTORY=./$DIRECTORY ;; esac

        code=0
        "$RUNNER_TEMP/triptych/node_modules/.bin/triptych" check "--out=$OUT" "${options[@]}" \
          -- "$DIRECTORY" "${filters[@]}" || code=$?
        [ ! -f "$OUT/summary.md" ] || cat -- "$OUT/summary.md" >>"$GITHUB_STEP_SUMMARY"
        exit "$code"

    - name: Upload the report
      if: always() && inputs.artifact != ''
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        if-no-files-found: ignore
