emuvolt_add_tests(core)

# These run the same code as the others on larger meshes, which takes minutes under sanitizers.
add_test(NAME core_costly COMMAND core_tests --test-suite=costly)
set_tests_properties(core_costly PROPERTIES LABELS costly)

# rosenbrock4 does not compile as C++20 with Boost 1.74, so it has a C++17 unit of its own.
find_package(Boost REQUIRED NO_MODULE)
add_library(rosenbrock OBJECT rosenbrock.cpp)
set_target_properties(rosenbrock PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_link_libraries(rosenbrock PUBLIC Boost::headers PRIVATE emuvolt_warnings)
# libc++ reports what uBLAS uses as deprecated.
target_compile_options(rosenbrock PRIVATE $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-deprecated-declarations>)
target_link_libraries(core_tests PRIVATE rosenbrock)

add_test(NAME policy_messages
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/policy_messages.sh ${CMAKE_CXX_COMPILER} -I${PROJECT_SOURCE_DIR}/include
                 "-isystem$<JOIN:$<TARGET_PROPERTY:Eigen3::Eigen,INTERFACE_INCLUDE_DIRECTORIES>,;-isystem>"
         COMMAND_EXPAND_LISTS)
