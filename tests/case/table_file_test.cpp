#include <doctest/doctest.h>

#include <string>

#include "cases.hpp"

namespace {

emuvolt::Case with_profile_table(const std::string& table) {
  const ScratchFile file(table);
  emuvolt::Case film = example("viologen-dimer");
  film.set("medium.file", file.path());
  return film;
}

std::string table_mistake(const std::string& table) {
  return message_of<emuvolt::FileError>([&] { with_profile_table(table); });
}

}  // namespace

TEST_CASE("a table file is found beside its case, and read however it was saved") {
  CHECK(example("viologen-dimer").get("medium.distance.7") == 1e-5);
  CHECK(example("viologen-dimer").files().size() == 2);
  for (const char* table :
       {"distance_nm,oil_fraction\n0,0.5\n1250,0.125",
        "\xEF\xBB\xBF\"x (µm)\";\"oil\"\r\n0;0,5\r\n;\r\n1,250;0,125\r\n",
        "POINT,OIL,DISTANCE_NM,NOTE\n1,0.5,0,dry\n2,0.125,1250,wet", "depth,oil\nnm,-\n0,0.5\n1250,0.125",
        "2024 reflectometry, run 3\n\nOil / %\tz / Å\n50\t0\n12.5\t12500\n",
        "# z [nm]   phi\n  0   0.5\n# a remark\n 1.25e3   0.125\n"}) {
    CAPTURE(table);
    const emuvolt::Case film = with_profile_table(table);
    CHECK(film.get("medium.distance.2") == 1.25e-6);
    CHECK(film.get("medium.oil_fraction.1") == 0.5);
    CHECK(film.get("medium.oil_fraction.2") == 0.125);
    CHECK_FALSE(film.has("medium.distance.3"));
  }
}

TEST_CASE("no row of a table file is dropped or guessed at") {
  CHECK(mentions(table_mistake("0,0.5\n1,0.2\n"), ":1: the numbers must follow headings with units"));
  CHECK(mentions(table_mistake("x,oil\n0,0.5\n"), "headings with units"));
  CHECK(mentions(table_mistake("x_nm,oil,oil_error\n0,0.5,0.1\n"), "one for each quantity"));
  CHECK(mentions(table_mistake("x_nm,oil\n"), "expected rows of numbers"));
  CHECK(mentions(table_mistake("x_nm,oil\n0,0.5\n1,0,2\n"), ":3: expected 2 values"));
  CHECK(mentions(table_mistake("x_nm,oil\n0,0.5\nn/a,0.2\n"), ":3:"));
  CHECK(mentions(table_mistake("x_nm,oil\nO,0.5\n1,0.2\n"), ":2:"));
  CHECK(mentions(table_mistake("x_nm,oil\n0,0.5\n1\n"), ":3:"));
  CHECK(mentions(mistake_in(with_program("technique = \"tabulated\"\nfile = \"absent.csv\"")),
                 "c.toml:14: program.file"));
}
