#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "cases.hpp"

namespace {

std::string setting_mistake(emuvolt::Case description, const std::string& key, const std::string& text) {
  return message_of<emuvolt::ParameterError>([&] {
    description.set(key, text);
    validate(description);
  });
}

}  // namespace

TEST_CASE("values are read in SI, species in the file's order, with the format's defaults") {
  const emuvolt::Case plain = emuvolt::parse_case(plain_case);
  const emuvolt::Model model = plain.model();
  REQUIRE(model.species.size() == 2);
  CHECK(model.species[0].name == "B");
  CHECK(model.species[0].diffusion.water == 2e-9);
  CHECK(model.species[1].concentration == 1);
  CHECK(model.electron_transfers[0].rate_constant.water == emuvolt::infinite);
  CHECK(plain.get("temperature") == 298.15);
  CHECK(plain.get("electron_transfer.1.alpha") == 0.5);
  CHECK(plain.get("program.vertices.1") == -0.3);
  CHECK(plain.options().tolerance == 1e-4);
  CHECK(plain.program().sample_count() == 1201);
  CHECK(plain.has("species.A.diffusion"));
  CHECK(plain.has("program"));
  CHECK_FALSE(plain.has("temperature"));
  CHECK_FALSE(plain.has("program.vertices.2"));
}

TEST_CASE("a case file reads the same however it was saved") {
  const std::string text = "# Zoë\n" + replaced(plain_case, "1 cm^2", "1e8 µm²");
  std::string latin_1;
  std::string utf_16 = "\xFF\xFE";
  for (const char character : replaced(replaced(text, "ë", "\xEB"), "µm²", "\xB5m\xB2")) {
    latin_1 += character == '\n' ? '\r' : character;
    utf_16 += character == '\n' ? std::string("\r\0\n\0", 4) : std::string{character, '\0'};
  }
  for (const std::string& saved : {"\xEF\xBB\xBF" + text, latin_1, utf_16}) {
    CHECK(emuvolt::parse_case(saved).get("electrode.area") == 1e-4);
    CHECK(emuvolt::parse_case(saved).toml() == emuvolt::parse_case(text).toml());
  }
}

TEST_CASE("naming one phase changes that phase alone, and in that copy alone") {
  const emuvolt::Case original = example("fig8-anisotropic");
  emuvolt::Case changed = original;
  changed.set("electron_transfer.2.formal_potential.water", "-310 mV");
  CHECK(changed.model().electron_transfers[1].formal_potential.oil == -0.295);
  CHECK(changed.model().electron_transfers[1].formal_potential.water == -0.31);
  CHECK(original.get("electron_transfer.2.formal_potential.water") == -0.295);
  CHECK_THROWS_AS(changed.get("electron_transfer.2.formal_potential"), emuvolt::ParameterError);

  changed.set("species.A.diffusion", 5e-10);
  CHECK(changed.get("species.A.diffusion.oil") == 5e-10);
  changed.set("species.A.diffusion", R"({ oil = "1 m2/s", water = "2 m2/s" })");
  CHECK(changed.get("species.A.diffusion.water") == 2);

  changed.remove("electron_transfer.1.rate_constant");
  changed.set("electron_transfer.1.rate_constant.oil", 1e-4);
  CHECK(emuvolt::parse_case(changed.toml()).get("electron_transfer.1.rate_constant.water") == emuvolt::infinite);
}

TEST_CASE("a rate constant's dimension follows its side of the equation") {
  emuvolt::Case dimer = example("viologen-dimer");
  CHECK(dimer.dimension("reaction.1.forward") == emuvolt::Dimension::second_order_rate);
  CHECK(dimer.dimension("reaction.1.backward") == emuvolt::Dimension::first_order_rate);
  CHECK(mentions(setting_mistake(dimer, "reaction.1.forward", "1 1/s"), "expected a second-order"));
  CHECK(mentions(setting_mistake(dimer, "reaction.1.forward.oil", "1 1/(M s)"), "runs in the water only"));
  CHECK(mentions(mistake_in(replaced(dimer.toml(), "\"5e4 1/(M s)\"", "{ oil = '1/(M s)', water = '2/(M s)' }")),
                 "water only"));
  dimer.set("reaction.1.forward.water", 7);
  CHECK(dimer.get("reaction.1.forward") == 7);
  dimer.set("reaction.1.equation", "MV+ = dimer");
  CHECK(mentions(message_of<emuvolt::InputError>([&] { dimer.simulator(); }), "the equation has changed"));
}

TEST_CASE("species may have dots and brackets in their names") {
  std::string text = replaced(plain_case, "species.A", "species.\"[Fe.oil]3-\"");
  emuvolt::Case odd = emuvolt::parse_case(replaced(text, "A + e", "[Fe.oil]3- + e"));
  odd.set("species.[Fe.oil]3-.concentration", "2 mM");
  odd.set("electron_transfer.1.equation", "[Fe.oil]3- + 2 e = B");
  validate(odd);
  CHECK(emuvolt::parse_case(odd.toml()).get("species.\"[Fe.oil]3-\".concentration") == 2);
}

TEST_CASE("lists and arrays are counted from 1, and grow only at their end") {
  emuvolt::Case plain = emuvolt::parse_case(plain_case);
  plain.set("program.vertices.2", "0.4 V");
  CHECK(plain.program().duration() == doctest::Approx(14));
  plain.set("program.vertices", "[0 V, 0.5 V]");
  CHECK(plain.program().duration() == doctest::Approx(10));
  plain.set("program.vertices", std::vector{0.2});
  CHECK(plain.program().duration() == doctest::Approx(2));
  CHECK(mentions(setting_mistake(plain, "program.vertices.3", "0 V"), "this is a list of 1"));
  CHECK(mentions(setting_mistake(plain, "electron_transfer.0.alpha", "0.4"), "counted from 1"));
  CHECK(mentions(setting_mistake(plain, "electron_transfer.2.alpha", "0.4"), "the case has 1 of"));
  CHECK(mentions(setting_mistake(plain, "species.a.diffusion", "1 m2/s"), "did you mean A?"));
  CHECK(mentions(setting_mistake(plain, "electrode.area.oil", "1 m2"), "no part named oil"));
  CHECK(mentions(setting_mistake(plain, "electrode.aera", ""), "did you mean area?"));

  plain.set("reaction.1.equation", "B -> C");
  plain.set("reaction.1.forward", "3 /s");
  plain.set("species.C.diffusion", "1e-9 m2/s");
  validate(plain);
  CHECK(plain.model().species.back().name == "C");
}

TEST_CASE("a new choice drops the file's keys that no longer apply, but not those set since") {
  emuvolt::Case film = example("fig8-anisotropic");
  emuvolt::Case thicker = film;
  film.set("medium.profile", "uniform");
  CHECK(film.toml() == example("fig8-isotropic").toml());
  thicker.set("medium.midpoint", "9 um");
  CHECK(mentions(setting_mistake(thicker, "medium.profile", "uniform"), "\"9 um\": this key has no effect"));

  emuvolt::Case steps = example("double-step");
  emuvolt::Case single = steps;
  single.set("program.steps", "[{ duration = '3 s', potential = '0 V' }]");
  CHECK(single.program().duration() == 3);
  steps.set("program.technique", "cyclic");
  CHECK_FALSE(steps.has("program.steps"));
  CHECK(steps.get("program.sample_every") == 1e-3);
}

TEST_CASE("a case needs no program until one is asked of it") {
  emuvolt::Case plain = emuvolt::parse_case(plain_case);
  plain.remove("program");
  CHECK_NOTHROW(plain.simulator());
  CHECK(mentions(message_of<emuvolt::FileError>([&] { plain.program(); }), "program.technique = (missing)"));
}
