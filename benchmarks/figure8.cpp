// The program whose compile time scripts/benchmark measures: emuvolt.hpp, and one run of figure 8.
#include "emuvolt/emuvolt.hpp"
#include "support/emulsion_cases.hpp"

int main() { return support::fig8_anisotropic().run().current.empty() ? 1 : 0; }
