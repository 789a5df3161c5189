#include "emuvolt/io/detail/decode.hpp"

#include <filesystem>
#include <fstream>
#include <random>
#include <string>

#include "small_curve.hpp"

using namespace emuvolt;
using namespace small_curve;
using namespace std::string_literals;

namespace {

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

}  // namespace

TEST_CASE("every encoding decodes to the same UTF-8") {
  const std::string wanted = "I (µA) – 1\n";
  CHECK(detail::decode_text(wanted) == wanted);
  CHECK(detail::decode_text("\xEF\xBB\xBF" + wanted + "\xEF\xBB\xBF") == wanted);
  CHECK(detail::decode_text("I (\xB5"
                            "A) \x96 1\r\n\x1A") == wanted);
  CHECK(detail::decode_text("I (\xB5"
                            "A) – 1\n") == wanted);
  for (const bool big_endian : {false, true}) {
    CHECK(detail::decode_text(utf16_bytes(u"\uFEFFI (µA) – 1\r\n", big_endian)) == wanted);
    CHECK(detail::decode_text(utf16_bytes(u"I (µA) – 1\r\n", big_endian)) == wanted);
    CHECK(detail::decode_text(utf16_bytes(u"\uFEFF\U0001D438", big_endian)) == "\U0001D438");
  }
  CHECK(detail::decode_text("\xFF\xFE\0\0\xB5\0\0\0"s) == "µ");
}

TEST_CASE("broken encodings give valid UTF-8") {
  CHECK(detail::decode_text("\xC0\xAF") == "À¯");                   // an overlong slash
  CHECK(detail::decode_text("\xED\xA0\x80") == "í\u00A0€");         // a surrogate
  CHECK(detail::decode_text("\xFF\xFE\x00\xD8x\0"s) == "\uFFFDx");  // half a pair
  CHECK(detail::decode_text("\xFF\xFEx\0y"s) == "x\uFFFD");         // half a unit
  CHECK(detail::decode_text("").empty());
}

TEST_CASE("every line end counts once") {
  CHECK(detail::decode_text("a\rb\r\nc\nd\r\r\ne\r\rf\r") == "a\nb\nc\nd\ne\n\nf\n");
}

TEST_CASE("a file that cannot be read is refused with the cause") {
  CHECK_THROWS_WITH_AS(read_measurement("no/such.csv"), "no/such.csv: no such file", FileError);
  CHECK_THROWS_WITH_AS(read_measurement("."), ".: this is a folder, not a file", FileError);

  const auto path = std::filesystem::temp_directory_path() / ("emuvolt-" + std::to_string(std::random_device{}()));
  std::ofstream(path) << clean();
  check_curve(read_measurement(path));
  CHECK(detail::read_bytes(path, clean().size()) == clean());
  CHECK_THROWS_AS(detail::read_bytes(path, clean().size() - 1), FileError);
  std::filesystem::resize_file(path, 256 * detail::megabyte + 1);
  const std::string too_large = path.string() + ": the file is larger than the limit of 256 MB";
  CHECK_THROWS_WITH_AS(read_measurement(path), too_large.c_str(), FileError);
  std::filesystem::remove(path);
}

TEST_CASE("binary files get advice on exporting text") {
  check_refused("BIO-LOGIC MODULAR FILE\x1A    \0\0"s, "Export as Text");
  check_refused("\0\1\0\0\0\xFF\xFF\xFF\xFF\1\0"s, "in NOVA, export");
  check_refused("\x1F\x8B\x08\0data"s, "in NOVA, export", {}, "run.NOX");
  check_refused("{\"type\":\"session\"}", "PSTrace", {}, "run.pssession");
  check_refused("PK\3\4sheet", "export the sheet as CSV");
  check_refused("\1\2\3\4 1,2\n", "binary file");
  check_curve(parse_measurement(clean(), {}, "text_with_a_misleading_name.mpr"));
}
