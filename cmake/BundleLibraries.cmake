# Run at install time: copies `libraries` beside the installed `module`. Each gets a name of our own,
# since a process loads one library of a name, and other packages bring other versions of CLP.

set(package $ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/routeproof)
macro(patch)
  execute_process(COMMAND ${patchelf} ${ARGN} OUTPUT_VARIABLE printed
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endmacro()

set(binaries ${package}/${module})
foreach(library ${libraries})
  patch(--print-soname ${library})
  string(REGEX REPLACE "^lib" "librouteproof-" own_name ${printed})
  list(APPEND renamings --replace-needed ${printed} ${own_name})
  file(COPY_FILE ${library} ${package}/${own_name})
  file(CHMOD ${package}/${own_name} PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
  patch(--set-soname ${own_name} ${package}/${own_name})
  list(APPEND binaries ${package}/${own_name})
endforeach()
foreach(binary ${binaries})
  patch(${renamings} ${binary})
  patch(--set-rpath $ORIGIN ${binary})
endforeach()
