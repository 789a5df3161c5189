# Little optimisation leaves the most functions for the units to share.
function(add_unit name function stepper)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL unit.cpp)
  target_compile_definitions(${name} PRIVATE FUNCTION=${function} STEPPER=${stepper})
  target_compile_options(${name} PRIVATE -Og ${ARGN})
  target_link_libraries(${name} PRIVATE emuvolt::emuvolt emuvolt_warnings)
endfunction()

add_unit(plain_radau plain_peak "RadauIIA<>")
add_unit(plain_crank_nicolson plain_peak CrankNicolson)
add_unit(avx2_crank_nicolson avx2_peak CrankNicolson -mavx2)
add_library(mixed_main OBJECT EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(mixed_main PRIVATE emuvolt_warnings)

function(add_link_order first second)
  set(name ${first}_then_${second})
  add_executable(${name} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:${first}> $<TARGET_OBJECTS:${second}>
                         $<TARGET_OBJECTS:mixed_main>)
  target_link_libraries(${name} PRIVATE emuvolt::emuvolt)
  add_test(NAME mixed.${name} COMMAND ${name} CONFIGURATIONS HeaderOnly)
  add_dependencies(header_only_tests ${name})
  set_tests_properties(mixed.${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 120 LABELS header_only)
endfunction()

foreach(plain plain_radau plain_crank_nicolson)
  add_link_order(${plain} avx2_crank_nicolson)
  add_link_order(avx2_crank_nicolson ${plain})
endforeach()
