emuvolt_add_tests(platform)

if(WIN32)
  add_subdirectory(windows)
else()
  add_test(NAME refusals
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/refusals.sh ${CMAKE_CXX_COMPILER} ${PROJECT_SOURCE_DIR}/include)
endif()

# With one compiler only, since each unit compiles the solver.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND NOT WIN32)
  add_subdirectory(mixed)
  find_program(EMUVOLT_QEMU qemu-x86_64)
  if(EMUVOLT_QEMU AND NOT CMAKE_CXX_FLAGS MATCHES "-march|-mavx|-fsanitize")
    add_test(NAME without_avx2 COMMAND ${EMUVOLT_QEMU} -cpu Nehalem $<TARGET_FILE:core_tests>
                                       "--test-case=every reference curve is met*,a large disk is a plane")
  endif()
endif()
