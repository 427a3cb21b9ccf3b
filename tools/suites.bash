#!/usr/bin/env bash
# Read by the test scripts, at the top of the repository.

# Whether the suites are beside the repository. With CI=true, their absence ends the script with a failure.
has_suites() {
    [[ -x ../shared/conformance/run ]] && return
    echo "There is no ../shared/conformance, so the suites were not run." >&2
    [[ ${CI:-} != true ]] || exit 1
    return 1
}
