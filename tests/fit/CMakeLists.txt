emuvolt_add_tests(fit)

# Fit files are tested through the command, which has compiled their simulators already.
if(TARGET emuvolt_cli)
  add_test(NAME fit_command
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/command.sh $<TARGET_FILE:emuvolt_cli> ${PROJECT_SOURCE_DIR}/examples/fit)
  set_tests_properties(fit_command PROPERTIES TIMEOUT 600)
endif()
