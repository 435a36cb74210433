# planted_faults_test is linked with copies of some of the solver's files, ahead of the library. Each
# copy has faults that the test can switch on by name; the product has no such switches.
set(copies ${CMAKE_CURRENT_BINARY_DIR}/copies)

# Takes pairs of a text and its replacement, without semicolons. If a text is no longer in the file,
# its fault is not planted, and the test fails with the fault's name: choose another text.
function(plant file)
  set(original ${PROJECT_SOURCE_DIR}/src/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original})
  file(READ ${original} text)
  while(ARGN)
    list(POP_FRONT ARGN right wrong)
    string(REPLACE "${right}" "${wrong}" text "${text}")
  endwhile()
  file(CONFIGURE OUTPUT ${copies}/${file} CONTENT "@text@" @ONLY)
endfunction()

plant(pricing/label_rules.hpp
  "one[LabelLayout::kMain] > other[LabelLayout::kMain]"
  [[(!planted("dominance ignores the main level") && one[LabelLayout::kMain] > other[LabelLayout::kMain])]]
  "one[at] > other[at]"
  [[!planted("dominance ignores side resources") && one[at] > other[at] ]]
  "unreachable[word])"
  [[(planted("dominance ignores the memory") ? ~Word{0} : unreachable[word]))]]
  "counters_.covers_lead("
  [[planted("dominance ignores cuts") || counters_.covers_lead(]])
# The sieve compares memories too, and would hide that fault.
plant(pricing/label_store.hpp
  "dominators_of(label,"
  [[dominators_of(planted("dominance ignores the memory") ? remembering_all(label, rules_->layout()).data() : label,]])
plant(reduction/elimination.cpp
  "limit = room -"
  [[limit = (planted("elimination has half the room") ? room / 2 : room) -]]
  ".low = arrivals[at]"
  [[.low = int{planted("elimination opens a window late")} + arrivals[at] ]]
  ".high = topology.horizon()"
  [[.high = topology.horizon() - int{planted("elimination closes a window early")}]])
plant(reduction/generation.cpp
  "return at_sink ||"
  [[return planted("enumeration compares only costs") || at_sink ||]])

# The sweep is here because it has the label rules inlined.
add_executable(planted_faults_test faults_test.cpp ${PROJECT_SOURCE_DIR}/src/pricing/sweep.cpp
                                   ${copies}/reduction/elimination.cpp ${copies}/reduction/generation.cpp)
target_include_directories(planted_faults_test BEFORE PRIVATE ${copies})
target_compile_options(planted_faults_test PRIVATE -O1 -include ${CMAKE_CURRENT_SOURCE_DIR}/planted.hpp)
target_link_libraries(planted_faults_test PRIVATE test_support GTest::gtest_main)
add_test(NAME planted_faults COMMAND planted_faults_test --gtest_brief=1)
