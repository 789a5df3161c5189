#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <iostream>
#endif

#include "emuvolt/error.hpp"
#include "emuvolt/io/path.hpp"

namespace emuvolt::detail {

inline constexpr std::size_t megabyte = std::size_t{1} << 20;
inline constexpr std::size_t largest_file = 256 * megabyte;
inline constexpr char32_t byte_order_mark = 0xFEFF;
inline constexpr char32_t replacement_character = 0xFFFD;

/// Collects characters as UTF-8, with `\n` for every line end and without byte-order marks, which joined files hold
/// in the middle too.
class TextBuilder {
 public:
  explicit TextBuilder(std::size_t size) { text_.reserve(size); }

  void add(char32_t code) {
    if (code == byte_order_mark) return;
    if (code == U'\r') {
      ++returns_;
      return;
    }
    // CR CR LF, which a second conversion to Windows line ends leaves, is one line end.
    if (returns_ > 0 && code != U'\n') text_.append(returns_, '\n');
    returns_ = 0;
    encode(code);
  }

  std::string finish() && { return std::move(text_.append(returns_, '\n')); }

 private:
  void encode(char32_t code) {
    constexpr std::array<unsigned, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    const unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text_ += static_cast<char>(lead[following] | (code >> (6 * following)));
    for (unsigned i = following; i-- > 0;) text_ += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
  }

  std::string text_;
  std::size_t returns_ = 0;
};

inline bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

inline char32_t from_windows_1252(unsigned char byte) {
  constexpr std::array<char16_t, 32> unlike_latin_1{0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                                    0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                                    0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                                    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? char32_t{unlike_latin_1[byte - 0x80]} : char32_t{byte};
}

/// Takes one character off the front. A byte that starts no valid UTF-8 is Windows-1252, which holds Latin-1; deciding
/// this for each character also reads files that were edited in both encodings.
inline char32_t take_character(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const std::size_t following = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  bool valid = following > 0 && following < bytes.size();
  char32_t code = lead & (0x3FU >> following);
  for (std::size_t i = 1; valid && i <= following; ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    valid = (byte & 0xC0) == 0x80;
    code = (code << 6) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  valid = valid && code >= least[following] && code <= 0x10FFFF && !is_surrogate(code);
  bytes.remove_prefix(valid ? following + 1 : 1);
  return valid ? code : from_windows_1252(lead);
}

/// How many bytes make one code unit, and in which order.
struct CodeUnit {
  std::size_t width = 1;
  bool big_endian = false;
};

/// By the byte-order mark, else by the zero that UTF-16 puts beside every ASCII character.
inline CodeUnit detect_code_unit(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE"sv)) return {2, false};
  if (bytes.starts_with("\xFE\xFF"sv)) return {2, true};
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 2048);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i < pairs; ++i) {
    if (bytes[2 * i] != 0 && bytes[2 * i + 1] == 0) ++little;
    if (bytes[2 * i] == 0 && bytes[2 * i + 1] != 0) ++big;
  }
  if (2 * std::max(little, big) > pairs) return {2, big > little};
  return {};
}

/// Takes one code unit off the front; half a unit at the end of a cut file is an unknown character.
inline char32_t take_code_unit(std::string_view& bytes, CodeUnit unit) {
  if (bytes.size() < unit.width) {
    bytes = {};
    return replacement_character;
  }
  char32_t code = 0;
  for (std::size_t i = 0; i < unit.width; ++i) {
    code = (code << 8) | static_cast<unsigned char>(bytes[unit.big_endian ? i : unit.width - 1 - i]);
  }
  bytes.remove_prefix(unit.width);
  return code;
}

inline char32_t take_wide_character(std::string_view& bytes, CodeUnit unit) {
  const char32_t code = take_code_unit(bytes, unit);
  if (code >= 0xD800 && code < 0xDC00) {
    std::string_view rest = bytes;
    const char32_t low = take_code_unit(rest, unit);
    if (low >= 0xDC00 && low <= 0xDFFF) {
      bytes = rest;
      return 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }
  }
  return is_surrogate(code) || code > 0x10FFFF ? replacement_character : code;
}

/// Text in UTF-8, UTF-16, UTF-32, Latin-1 or Windows-1252, with any line end, as valid UTF-8 with `\n`. Never throws
/// on content.
inline std::string decode_text(std::string_view bytes) {
  const CodeUnit unit = detect_code_unit(bytes);
  if (bytes.ends_with('\x1A') && unit.width == 1) bytes.remove_suffix(1);  // DOS marks the end of a file so
  TextBuilder text(bytes.size() / unit.width);
  while (!bytes.empty()) text.add(unit.width == 1 ? take_character(bytes) : take_wide_character(bytes, unit));
  return std::move(text).finish();
}

[[noreturn]] inline void refuse_large_file(const std::string& name, std::size_t limit) {
  const std::string size =
      limit % megabyte == 0 ? std::to_string(limit / megabyte) + " MB" : std::to_string(limit) + " bytes";
  throw FileError(name, 0, "the file is larger than the limit of " + size);
}

inline std::string read_stream(std::istream& stream, const std::string& name, std::size_t limit, std::size_t expected) {
  std::string bytes;
  bytes.reserve(expected);
  std::string block(65536, '\0');
  while (stream.read(block.data(), static_cast<std::streamsize>(block.size())) || stream.gcount() > 0) {
    bytes.append(block, 0, static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limit) refuse_large_file(name, limit);  // a pipe states no size
  }
  if (stream.bad()) throw FileError(name, 0, "reading the file failed");
  return bytes;
}

/// The bytes of a file or pipe. Throws FileError if it cannot be read or holds more than `limit` bytes.
inline std::string read_bytes(const std::filesystem::path& path, std::size_t limit = largest_file) {
  const std::string name = path_to_utf8(path);
#ifdef _WIN32
  if (name == "/dev/stdin") return read_stream(std::cin, name, limit, 0);  // Windows has no name of its own for it.
#endif
  std::error_code problem;
  const auto status = std::filesystem::status(path, problem);
  if (status.type() == std::filesystem::file_type::not_found)
    throw FileError(name, 0, "no such file", DiagnosticCode::missing_file);
  if (std::filesystem::is_directory(status)) throw FileError(name, 0, "this is a folder, not a file");
  const std::uintmax_t size = std::filesystem::file_size(path, problem);
  if (!problem && size > limit) refuse_large_file(name, limit);
  std::ifstream file(path, std::ios::binary);
  if (!file) throw FileError(name, 0, "the file cannot be opened; check its permissions");
  return read_stream(file, name, limit, problem ? 0 : static_cast<std::size_t>(size));
}

/// A text file as UTF-8 with `\n`; see read_bytes and decode_text.
inline std::string read_text_file(const std::filesystem::path& path, std::size_t limit = largest_file) {
  return decode_text(read_bytes(path, limit));
}

}  // namespace emuvolt::detail
