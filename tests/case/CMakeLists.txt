emuvolt_add_tests(case)
target_compile_definitions(case_tests PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
