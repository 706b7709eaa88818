# With -DCMAKE_UNITY_BUILD=ON, each folder is compiled as one file, so its headers are read once. That makes a build from
# cold and clang-tidy much faster. The price: files of one folder may not share a private name.
foreach(target evsite_engine evsite_gis evsite_cli evsite_tests)
  if(NOT TARGET ${target})
    continue()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC takes each included source for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(files ${target} SOURCES)
  foreach(file IN LISTS files)
    string(REPLACE "${PROJECT_SOURCE_DIR}/" "" path ${file})
    if(path MATCHES "^(src|tests)/(.+)/[^/]+$")
      string(MAKE_C_IDENTIFIER ${CMAKE_MATCH_2} folder)
      set_source_files_properties(${file} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endforeach()
