# find_package(Scrubjay) gives the target Scrubjay::scrubjay.
if(NOT TARGET Scrubjay::scrubjay)
  get_filename_component(_scrubjay_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(Scrubjay::scrubjay SHARED IMPORTED)
  set_target_properties(Scrubjay::scrubjay PROPERTIES
    IMPORTED_LOCATION "${_scrubjay_prefix}/lib/libscrubjay.so.1"
    IMPORTED_SONAME libscrubjay.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_scrubjay_prefix}/include")
  unset(_scrubjay_prefix)
endif()
