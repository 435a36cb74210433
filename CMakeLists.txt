cmake_minimum_required(VERSION 3.22)
project(routeproof VERSION 0.1.0 LANGUAGES CXX)

option(ROUTEPROOF_TESTS "Build the tests and the pricing benchmark" OFF)
option(ROUTEPROOF_WERROR "Treat warnings in the source as errors" OFF)
option(ROUTEPROOF_FUZZ "Build a libFuzzer target for each reader (needs clang)" OFF)
set(ROUTEPROOF_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(ROUTEPROOF_SANITIZE)
  add_compile_options(-fsanitize=${ROUTEPROOF_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${ROUTEPROOF_SANITIZE})
endif()

include(cmake/Dependencies.cmake)

function(routeproof_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare
                         $<$<BOOL:${ROUTEPROOF_WERROR}>:-Werror>)
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(routeproof STATIC ${library_sources})
target_include_directories(routeproof PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                             $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_compile_features(routeproof PUBLIC cxx_std_20)
target_compile_options(routeproof PRIVATE -fno-semantic-interposition)
target_compile_definitions(routeproof PRIVATE ROUTEPROOF_VERSION="${PROJECT_VERSION}")
target_link_libraries(routeproof PRIVATE PkgConfig::CLP hwy::hwy fmt::fmt
                                         nlohmann_json::nlohmann_json Threads::Threads)
routeproof_warnings(routeproof)

add_subdirectory(cli)
if(ROUTEPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ROUTEPROOF_FUZZ)
  add_subdirectory(fuzz)
endif()
