# Writes OUTPUT, a source file that defines evsite::resource for FILES, which are relative to ROOT.
set(text "#include <stdexcept>\n\n#include \"core/resources.hpp\"\n\n")
string(APPEND text "std::string_view evsite::resource(std::string_view path) {\n")
foreach(file IN LISTS FILES)
  file(READ "${ROOT}/${file}" content)
  string(APPEND text "  if (path == \"${file}\") return R\"embedded(${content})embedded\";\n")
endforeach()
string(APPEND text "  throw std::logic_error(\"no such resource\");\n}\n")
file(WRITE "${OUTPUT}" "${text}")
