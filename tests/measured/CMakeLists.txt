emuvolt_add_tests(measured)
target_compile_definitions(measured_tests PRIVATE EMUVOLT_MEASURED_FILES="${CMAKE_CURRENT_SOURCE_DIR}/files")
