# Lays out the Python package in python/ of the build folder.
if(EVSITE_PYTHON STREQUAL AUTO)
  set(need QUIET)
else()
  set(need REQUIRED)
endif()
find_package(Python 3.10 ${need} COMPONENTS Interpreter Development.Module)
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h)
if(NOT Python_FOUND OR NOT PYBIND11_INCLUDE_DIR)
  if(need STREQUAL REQUIRED)
    message(FATAL_ERROR "The Python module needs pybind11's headers.")
  endif()
  message(NOTICE "The Python module is not built: that needs the headers of Python and pybind11.")
  return()
endif()

set(package_dir ${PROJECT_BINARY_DIR}/python/evsite)
file(GLOB package_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/python/evsite/*.py*
     ${PROJECT_SOURCE_DIR}/src/python/evsite/py.typed)
file(MAKE_DIRECTORY ${package_dir})
foreach(file IN LISTS package_files)
  configure_file(${file} ${package_dir} COPYONLY)
endforeach()

# The whole library is linked in, so that a wheel needs no other file of evsite's.
python_add_library(evsite_python MODULE WITH_SOABI src/python/native.cpp)
target_include_directories(evsite_python SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_link_libraries(evsite_python PRIVATE evsite_gis)
set_target_properties(evsite_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package_dir})

set(EVSITE_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where to install the Python package, under the prefix")
install(TARGETS evsite_python DESTINATION ${EVSITE_PYTHON_DIR}/evsite)
install(FILES ${package_files} DESTINATION ${EVSITE_PYTHON_DIR}/evsite)
