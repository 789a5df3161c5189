#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "emuvolt/detail/equation.hpp"
#include "promise.hpp"

namespace {

void check_side(const std::vector<std::string>& molecules, int electrons) {
  promise(electrons >= 0 && electrons <= 8, "a side has at most 8 electrons");
  promise(electrons > 0 || !molecules.empty(), "no side is empty");
  for (const std::string& name : molecules) {
    promise(!name.empty() && name.find_first_of(" \t=") == std::string::npos, "a name is one word");
    promise(!emuvolt::detail::is_electron(name), "an electron is no molecule");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    const auto equation = emuvolt::detail::parse_equation("equation", {reinterpret_cast<const char*>(bytes), size});
    check_side(equation.left, equation.left_electrons);
    check_side(equation.right, equation.right_electrons);
  } catch (const emuvolt::ParameterError&) {
    // Refusing is right; any other exception is a fault.
  }
  return 0;
}
