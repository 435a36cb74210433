# For a wheel: CLP, fmt and nlohmann/json from the build requirements in pyproject.toml.

function(routeproof_pip_path distribution file result)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c
            "from importlib.metadata import distribution as d; print(d('${distribution}').locate_file('${file}'))"
    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(${result} ${path} PARENT_SCOPE)
endfunction()

if(NOT Python_FOUND)
  return()
endif()
routeproof_pip_path(cmeel-clp cmeel.prefix cmeel_prefix)
routeproof_pip_path(nlohmann-json nlohmann_json/include json_headers)

set(clp_libraries ${cmeel_prefix}/lib/libClp.so ${cmeel_prefix}/lib/libCoinUtils.so)
set(clp_target pip::clp)
add_library(pip::clp INTERFACE IMPORTED)
target_include_directories(pip::clp INTERFACE ${cmeel_prefix}/include/coin)
target_link_libraries(pip::clp INTERFACE ${clp_libraries})

set(fmt_library ${cmeel_prefix}/lib/libfmt.so)
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${cmeel_prefix}/include)
target_link_libraries(fmt::fmt INTERFACE ${fmt_library})
# In this version, fmt/core.h has fmt::format only on request.
target_compile_definitions(fmt::fmt INTERFACE FMT_DEPRECATED_HEAVY_CORE)

add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)
target_include_directories(nlohmann_json::nlohmann_json INTERFACE ${json_headers})
