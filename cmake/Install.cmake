include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/emuvolt)
set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/emuvolt)

install(DIRECTORY include/emuvolt DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS emuvolt EXPORT emuvoltTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT emuvoltTargets NAMESPACE emuvolt:: DESTINATION ${config_dir})

install(FILES cmake/Compiled.cmake DESTINATION ${config_dir} RENAME emuvoltCompiled.cmake)
if(EMUVOLT_BUILD_COMPILED)
  emuvolt_toolchain(compiled_with)
  install(TARGETS emuvolt_compiled EXPORT emuvoltCompiledTargets)
  install(EXPORT emuvoltCompiledTargets NAMESPACE emuvolt:: DESTINATION ${config_dir})
endif()

configure_package_config_file(cmake/emuvoltConfig.cmake.in emuvoltConfig.cmake INSTALL_DESTINATION ${config_dir}
                              PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(emuvoltConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/emuvoltConfig.cmake ${PROJECT_BINARY_DIR}/emuvoltConfigVersion.cmake
        DESTINATION ${config_dir})

install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/emuvolt)
install(FILES README.md LICENSE CITATION.cff DESTINATION ${doc_dir})
install(DIRECTORY docs DESTINATION ${doc_dir})

if(TARGET emuvolt_cli)
  install(TARGETS emuvolt_cli)

  # The command contains code of these libraries, so their licences travel with it.
  install(FILES THIRD_PARTY.md DESTINATION ${doc_dir})
  set(boost libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev)  # libboost-dev has only Debian's own notice.
  foreach(package libeigen3-dev libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libfmt-dev ${boost})
    file(REAL_PATH /usr/share/doc/${package}/copyright licence)
    install(FILES ${licence} DESTINATION ${doc_dir}/licences RENAME ${package}.txt OPTIONAL)
  endforeach()
endif()
