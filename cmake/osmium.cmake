# libosmium and protozero are headers alone. conda-forge packages neither, so they can be fetched from their makers.
option(EVSITE_FETCH_OSMIUM "Download libosmium and protozero, where the system has no package of them" OFF)

if(EVSITE_FETCH_OSMIUM)
  include(FetchContent)
  # Releases 2.23.1 and 1.8.2. Their own CMake files would build their tests, so SOURCE_SUBDIR names a folder with none.
  FetchContent_Declare(
    libosmium
    GIT_REPOSITORY https://github.com/osmcode/libosmium.git
    GIT_TAG 97dccf105391d410701ae8bd52170dc0ee041373
    GIT_SUBMODULES ""
    SOURCE_SUBDIR include)
  FetchContent_Declare(
    protozero
    GIT_REPOSITORY https://github.com/mapbox/protozero.git
    GIT_TAG af2f6e274e0a873a00e34d8c9ab99fca76898047
    GIT_SUBMODULES ""
    SOURCE_SUBDIR include)
  FetchContent_MakeAvailable(libosmium protozero)
  set(OSMIUM_INCLUDE_DIR ${libosmium_SOURCE_DIR}/include ${protozero_SOURCE_DIR}/include)
else()
  find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)
endif()
