#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <string_view>

#include "emuvolt/case_file.hpp"
#include "messages.hpp"

/// Tests count its lines.
inline const std::string plain_case = R"toml(format = 1
[electrode]
area = "1 cm^2"
[species.B]
diffusion = "2e-5 cm^2/s"
[species.A]
concentration = "1 mM"
diffusion = "1e-5 cm^2/s"
[[electron_transfer]]
equation = "A + e = B"
formal_potential = "0 V"
[program]
technique = "cyclic"
start = "0.3 V"
vertices = ["-0.3 V"]
scan_rate = "100 mV/s"
)toml";

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  const std::size_t found = text.find(from);
  REQUIRE(found != std::string::npos);
  return text.replace(found, from.size(), to);
}

inline std::string with_program(const std::string& keys) {
  return plain_case.substr(0, plain_case.find("technique")) + keys;
}

inline emuvolt::Case example(const std::string& name) { return emuvolt::read_case(EXAMPLES "/" + name + ".toml"); }

inline void validate(const emuvolt::Case& description) {
  description.simulator();
  description.program();
  description.options();
}

/// What is said of a case file; empty if it is sound.
inline std::string mistake_in(const std::string& text) {
  return message_of<emuvolt::FileError>([&] { validate(emuvolt::parse_case(text, "c.toml")); });
}

/// A file that lasts as long as this object.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& content) { std::ofstream(path_, std::ios::binary) << content; }
  ~ScratchFile() { std::filesystem::remove(path_); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  std::string path() const { return path_.string(); }

 private:
  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / ("emuvolt-table-" + std::to_string(std::random_device{}()));
};
