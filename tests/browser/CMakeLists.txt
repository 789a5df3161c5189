add_test(NAME browser COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:emuvolt_cli>)
set_tests_properties(browser PROPERTIES LABELS browser SKIP_RETURN_CODE 77 TIMEOUT 600)
