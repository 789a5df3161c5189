find_package(tomlplusplus REQUIRED)

emuvolt_add_tests(case)
target_link_libraries(case_tests PRIVATE tomlplusplus::tomlplusplus)
target_compile_definitions(case_tests PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
