#include "emuvolt/measured/native.hpp"
#include "emuvolt/io/detail/words.hpp"
#include "emuvolt/measured/detail/text.hpp"

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "native_files.hpp"
#include "small_curve.hpp"

using namespace emuvolt;
using namespace native_files;
using namespace small_curve;

namespace {

void check_not_native(const std::string& contents, const std::string& words, const ReadOptions& options = {}) {
  check_fails([&] { parse_native(contents, options); }, words);
}

void check_every_cut_is_refused(const std::string& contents) {
  for (std::size_t length = 0; length < contents.size(); ++length) {
    CAPTURE(length);
    CHECK_THROWS_AS(parse_native(contents.substr(0, length)), FileError);
  }
}

std::vector<std::string> packed_rows(const std::function<std::string(std::size_t)>& row) {
  std::vector<std::string> packed(volts.size());
  for (std::size_t i = 0; i < packed.size(); ++i) packed[i] = row(i);
  return packed;
}

/// Flags, Ns, time, potential and current, with unknown bytes on either side of the potential.
std::vector<std::string> sweep_rows(std::size_t before = 0, std::size_t after = 0) {
  return packed_rows([=](std::size_t i) {
    return "\x12" + bytes(7, 2) + f64(seconds[i] + 20) + std::string(before, 'x') + f32(volts[i]) +
           std::string(after, 'x') + f64(1e3 * amperes[i]);
  });
}

void check_single_precision_curve(const Measurement& data) {
  check_close(data.time, seconds);
  check_close(data.potential, volts, 2e-8);
  check_close(data.current, amperes);
  CHECK(data.technique == Technique::sweeps);
}

std::string session_array(int type, const std::string& description, const std::vector<double>& values,
                          double scale = 1) {
  std::string items;
  for (const double value : values)
    items += (items.empty() ? "{\"V\":" : ",{\"V\":") + detail::number_text(scale * value) + "}";
  return R"({"ArrayType":)" + std::to_string(type) + R"(,"Description":")" + description +
         R"(","Unit":{"Type":"PalmSens.Units.MicroAmpere","S":"A"},"DataValues":[)" + items + "]}";
}

std::string session_curve(const std::string& name, double scale = 1e6) {
  return session_array(1, name, volts) + "," + session_array(2, name, amperes, scale);
}

std::string session_entry(const std::string& title, const std::string& method, const std::string& arrays) {
  return R"({"Title":")" + title + R"(","Method":"METHOD_ID=)" + method + R"(","DataSet":{"Values":[)" + arrays + "]}}";
}

/// In UTF-16, with a byte-order mark on either side.
std::string session(const std::string& entries) {
  std::string wide;
  for (const char c : R"({"Type":"Session","Measurements":[)" + entries + "]}") wide += {c, '\0'};
  return "\xFF\xFE" + wide + "\xFF\xFE";
}

std::string text_cell(const std::string& text) { return "<c t='inlineStr'><is><t>" + text + "</t></is></c>"; }

/// Each line as a row, and each part between commas as a text.
std::string text_rows(const std::string& text) {
  std::string xml;
  for (const std::string& line : detail::pieces_of(text, '\n')) {
    xml += "<row>";
    for (const std::string& cell : detail::pieces_of(line, ',')) xml += text_cell(" " + cell);
    xml += "</row>";
  }
  return xml;
}

std::string workbook(const std::string& sheet) { return zip(workbook_members({{"Run", sheet}})); }

}  // namespace

TEST_CASE("each version of an .mpr file gives the same curve") {
  for (const unsigned version : {0U, 2U, 3U, 11U}) {
    const Measurement data = parse_native(mpr(6, {1, 2, 3, 21, 131, 4, 6, 11}, sweep_rows(), version));
    check_single_precision_curve(data);
    CHECK(data.notes.empty());
  }
  check_not_native(mpr(6, {1, 131, 4, 6, 11}, sweep_rows(), 12), "version 12");
  CHECK(notes(parse_native(mpr(99, {1, 131, 4, 6, 11}, sweep_rows())), "technique number 99"));
}

TEST_CASE("an unknown .mpr column is passed only where the rows' width proves its size") {
  for (const std::size_t width : {2U, 4U, 8U}) {
    const Measurement data = parse_native(mpr(6, {1, 131, 4, 900, 6, 11}, sweep_rows(width)));
    check_single_precision_curve(data);
    CHECK(notes(data, "900"));
  }
  check_single_precision_curve(parse_native(mpr(6, {1, 131, 4, 900, 901, 6, 11}, sweep_rows(12))));
  check_single_precision_curve(parse_native(mpr(6, {1, 131, 4, 900, 6, 901, 11}, sweep_rows(8, 8))));
  check_not_native(mpr(6, {1, 131, 4, 900, 6, 901, 11}, sweep_rows(8, 4)), "does not prove where Ewe/V lies");
  check_not_native(mpr(6, {1, 131, 4, 900, 6, 11}, sweep_rows(3)), "does not fit its columns");
  check_not_native(mpr(6, {1, 131, 4, 6, 11}, sweep_rows(4)), "does not fit its columns");
}

TEST_CASE("an .mpr file's control column is a current only under current control") {
  const auto with_modes = [](char later) {
    return mpr(4, {1, 4, 5, 6}, packed_rows([=](std::size_t i) {
                 return (i < 8 ? '\1' : later) + f64(seconds[i]) + f32(0.5) + f32(volts[i]);
               }));
  };
  const Measurement resting = parse_native(with_modes('\3'));
  CHECK(resting.technique == Technique::current_steps);
  CHECK((resting.current.at(7) == 5e-4 && resting.current.at(8) == 0));
  CHECK(parse_native(with_modes('\2')).current.empty());
  const Measurement spectrum =
      parse_native(mpr(29, {32, 37, 38, 77, 76}, {f32(8) + f32(50) + f32(2) + f32(0.25) + f32(1)}));
  CHECK(spectrum.spectrum.impedance.at(0) == std::complex(50.0, -2.0));
}

TEST_CASE("a session's measurements and electrodes are records, and its scans are cycles") {
  const std::string scans = session_array(0, "time", seconds) + "," + session_curve("scan1") + "," +
                            session_curve("scan1channel2", 2e6) + "," + session_curve("scan2channel1");
  const std::string spectrum = session_array(2, "Idc", {-3e6}) + "," + session_array(5, "", {8}) + "," +
                               session_array(7, "", {50}) + "," + session_array(8, "", {2});
  const std::string file =
      session(session_entry("CV", R"(cv\r\nSCAN_RATE=1.000E-001\r\nFREQ=5)", scans) + "," +
              session_entry("EIS", "eis", spectrum) + "," +
              session_entry("DPV", R"(dpv\r\nE_STEP=0.1\r\nSCAN_RATE=0.2\r\nE_AMP=9\r\nE_PULSE=0.05\r\nT_PULSE=0.02)",
                            session_curve("")));
  const Measurement first = parse_native(file);
  CHECK(first.records.names == std::vector<std::string>{"CV, channel1", "CV, channel2", "EIS", "DPV"});
  CHECK(summary_line(first) == "PalmSens: sweeps, 18 rows in 2 cycles at 0.1 V/s");
  check_close({first.current.begin() + 9, first.current.end()}, amperes);
  CHECK(parse_native(file, {.record = "2"}).current.at(2) == doctest::Approx(16e-6).scale(0));
  CHECK(parse_native(file, {.record = "eis"}).spectrum.impedance.at(0) == std::complex(50.0, -2.0));
  CHECK(summary_line(parse_native(file, {.record = "DPV"})) ==
        "PalmSens: differential pulse, 9 rows in 1 cycle over 4 s; step 0.1 V, amplitude 0.05 V, pulse duration 0.02 "
        "s, period 0.5 s");
}

TEST_CASE("an old session has its data in curves, and a faulty one is refused") {
  const std::string old =
      R"({"measurements":[{"method":"METHOD_ID=cv\nSCAN_RATE=0.1","dataset":{"values":[]},"curves":[{"xaxisdataarray":)" +
      detail::measured::lower(session_array(1, "", volts)) + R"(,"yaxisdataarray":)" +
      session_array(2, "", amperes, 1e6) + "}]}]}";
  check_curve(parse_native(old));
  CHECK(notes(parse_native(replaced(old, "\"V\":8}", "\"V\":NaN}")), "Left out line 3"));
  CHECK(notes(parse_native(replaced(old, "\"V\":8}", "\"V\":8,\"S\":1}")), "overload"));
  check_not_native(replaced(old, "{\"V\":8},", ""), "differ in length");
  check_not_native("{\"a\":" + std::string(100'000, '['), "nested too deeply");
  check_not_native("{\"a\":1}", "no PalmSens session");
  check_every_cut_is_refused(old);
}

TEST_CASE("a workbook may hold whatever a text may") {
  check_curve(parse_native(sample("workbook.xlsx")));  // packed, with shared strings and times in days
  check_curve(parse_native(sample("workbook_zip64.xlsx")));
  const Measurement pulses = parse_native(workbook(text_rows(sample("small_chi_swv_flat_baseline.txt"))));
  CHECK(pulses.format == "CH Instruments in a workbook");
  CHECK((pulses.technique == Technique::square_wave && pulses.current.front() == -5e-6));
  const std::string numbers =
      rows("<x:row><x:c r='C9'><x:v>{V}</x:v></x:c><x:c r='E9'><x:f>1</x:f><x:v>{A}</x:v></x:c></x:row>");
  const std::string names =
      "<row r='3'><c r='B3'/>" + text_cell("E (V)") + text_cell("Remark") + text_cell("I\n(A)") + "</row>";
  check_curve(parse_native(workbook(names + numbers), {.scan_rate = 0.1}));
  CHECK(parse_native(workbook(names + replaced(numbers, ">0.4<", ">1.250<")), {.decimal_mark = DecimalMark::comma})
            .potential.at(4) == 1.25);
  check_not_native(workbook(names + replaced(numbers, ">0.4<", ">x<")), "file:8: ");
}

TEST_CASE("the first sheet with numbers is the default") {
  const std::string file = zip(workbook_members({{"Notes", text_rows("Ferrocene, 1 mM")},
                                                 {"Run", text_rows(clean())},
                                                 {"Rest", text_rows("t (s),E (V)\n0,1\n1,2")}}));
  const Measurement data = parse_native(file);
  check_curve(data);
  CHECK(data.sheets.chosen == 1);
  CHECK(notes(data, "3 sheets: 1 \"Notes\", 2 \"Run\", 3 \"Rest\""));
  CHECK(parse_native(file, {.sheet = "rest"}).technique == Technique::open_circuit);
  check_not_native(file, "`sheet` is \"4\"", {.sheet = "4"});
  check_not_native(clean(), "no workbook", {.sheet = "1"});
}

TEST_CASE("a native file that is cut short, corrupt or too large is refused") {
  check_every_cut_is_refused(mpr(6, {1, 131, 4, 6, 11}, sweep_rows(), 2));
  const std::string packed = sample("workbook.xlsx");
  check_every_cut_is_refused(packed.substr(0, packed.size() - 2));  // the length of a comment ends it
  const auto with_size = [&](std::size_t size) {
    return std::string(packed).replace(packed.rfind("PK\1\2") + 24, 4, bytes(size, 4));
  };
  check_not_native(with_size(257 * detail::megabyte), "unpacks to more than the limit of 256 MB");
  check_not_native(with_size(10), "stated size and checksum");
  check_not_native(replaced(workbook(text_rows(clean())), "0.4", "0.5"), "stated size and checksum");
  check_fails([] { parse_native("\1\2\3", {}, "run.mpr"); }, "does not start as a .mpr file does");
  check_not_native(zip({{"run.csv", clean()}}), "no .xlsx workbook");
  check_not_native(workbook("<row><c t='s'><v>7</v></c></row>"), "a text that the workbook lacks");
  check_not_native(workbook(replaced(std::string(3000, 'a'), "a", "<row><c r='XFD1'><v>1</v></c></row>")), "no table");
  check_not_native(with_size(200 * detail::megabyte), "stated size and checksum");
  check_not_native(workbook("<row r='99999999'/>"), "out of place");
  check_not_native(workbook("<row><c><v>1</c></row>"), "XML is faulty");
  check_not_native(workbook("<row><c>" + replaced(std::string(50'000, 'a'), "a", "<a>") + "</c></row>"),
                   "far too large");
}
