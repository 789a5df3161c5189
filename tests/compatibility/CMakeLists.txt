if(TARGET emuvolt_cli)
  add_test(NAME compatibility.files
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/files.sh $<TARGET_FILE:emuvolt_cli> ${CMAKE_CURRENT_SOURCE_DIR})
endif()
