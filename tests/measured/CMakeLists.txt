emuvolt_add_tests(measured)
target_link_libraries(measured_tests PRIVATE Boost::headers)
target_compile_definitions(measured_tests PRIVATE EMUVOLT_MEASURED_FILES="${CMAKE_CURRENT_SOURCE_DIR}/files")

add_test(NAME cli_read
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/command.sh $<TARGET_FILE:emuvolt_cli> ${PROJECT_SOURCE_DIR}/examples)
