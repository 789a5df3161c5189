# Where the library's tables and constants come from. The target `radau_tables` rewrites that header.
find_package(Boost REQUIRED NO_MODULE)
add_executable(write_radau_tables write_radau_tables.cpp)
target_link_libraries(write_radau_tables PRIVATE emuvolt::emuvolt Boost::headers fmt::fmt emuvolt_warnings)
add_custom_target(radau_tables write_radau_tables > ${PROJECT_SOURCE_DIR}/include/emuvolt/detail/linalg/radau_tables.hpp)
add_executable(tune_relaxations tune_relaxations.cpp)
target_link_libraries(tune_relaxations PRIVATE test_support fmt::fmt)

# One program for each *_benchmark.cpp. The target `benchmarks` builds them all; scripts/benchmark runs them.
find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No benchmarks: they need Google Benchmark")
  return()
endif()

option(EMUVOLT_QUICK_BENCHMARKS "Optimise the benchmarks little, to check only that they build and run" OFF)
if(EMUVOLT_QUICK_BENCHMARKS)
  add_compile_options(${emuvolt_little_optimisation})
endif()

add_custom_target(benchmarks)
function(add_benchmark source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE test_support fmt::fmt ${ARGN})
  add_dependencies(benchmarks ${name})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
list(FILTER sources EXCLUDE REGEX "/solver_benchmark.cpp$")
foreach(source IN LISTS sources)
  add_benchmark(${source} benchmark::benchmark_main tomlplusplus::tomlplusplus)
endforeach()

# The studies take some minutes to run, so they are built only on request.
add_executable(film_study EXCLUDE_FROM_ALL film_study.cpp)
target_link_libraries(film_study PRIVATE test_support fmt::fmt tomlplusplus::tomlplusplus)
add_executable(accuracy_study EXCLUDE_FROM_ALL accuracy_study.cpp)
target_link_libraries(accuracy_study PRIVATE test_support fmt::fmt)

# Never the system's SUNDIALS, which may be compiled without optimisation.
set(EMUVOLT_SUNDIALS_PREFIX ${PROJECT_SOURCE_DIR}/build/dependencies CACHE PATH "Holds a static Release SUNDIALS")
file(GLOB cvode ${EMUVOLT_SUNDIALS_PREFIX}/lib*/libsundials_cvode.a)
file(GLOB core ${EMUVOLT_SUNDIALS_PREFIX}/lib*/libsundials_core.a)
if(NOT cvode)
  message(STATUS "No solver benchmark: run scripts/build-sundials, and configure again")
  return()
endif()
add_library(sundials INTERFACE)
target_include_directories(sundials SYSTEM INTERFACE ${EMUVOLT_SUNDIALS_PREFIX}/include)
target_link_libraries(sundials INTERFACE ${cvode} ${core})

add_benchmark(solver_benchmark.cpp benchmark::benchmark sundials)
add_benchmark(tune_baseline.cpp sundials)
