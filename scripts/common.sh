# shellcheck shell=bash
# Sourced by the other scripts. Moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CMAKE_BUILD_PARALLEL_LEVEL=$jobs CTEST_PARALLEL_LEVEL=$jobs

# The compilers run faster with their heap in huge pages.
export GLIBC_TUNABLES=${GLIBC_TUNABLES:-glibc.malloc.hugetlb=1}

# For the checks that call the compiler without CMake.
export EIGEN_INCLUDE_DIR=${EIGEN_INCLUDE_DIR:-/usr/include/eigen3}

has() { command -v "$1" >/dev/null; }

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Runs a command and sets `outcome` to its status. Unlike under `if` or `||`, a function still stops at its first error.
attempt() {
  set +e
  (
    set -e
    "$@"
  )
  # shellcheck disable=SC2034 # for the caller
  outcome=$?
  set -e
}

# configure FOLDER [CMAKE OPTION]...
configure() {
  local folder=$1
  shift
  # Through the environment, so that a folder already configured with another generator keeps it.
  if has ninja; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  CMAKE_PREFIX_PATH=$PWD/build/dependencies${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH} \
    cmake -S . -B "$folder" --log-level=WARNING "$@"
}

# Sets `scratch` to a folder that is removed when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf --one-file-system "$scratch"' EXIT
}

# Prints "ADDRESS RELEASE COMPONENT" for each source of this release's packages that apt is set up with.
package_sources() {
  local release
  # shellcheck disable=SC1091 # belongs to the system
  release=$(source /etc/os-release && echo "$VERSION_CODENAME")
  # shellcheck disable=SC2016 # apt's own syntax
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Identifier: Packages' "Release: $release" | awk '!seen[$0]++'
}
