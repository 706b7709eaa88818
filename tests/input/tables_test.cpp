#include <gmock/gmock.h>

#include "core/connection.hpp"
#include "formats/text/delimited.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/tntp.hpp"
#include "input/demand/read_trips.hpp"
#include "input/link_tables/tntp_network.hpp"
#include "input/zones/zone_ids.hpp"
#include "support/errors.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

using ::testing::HasSubstr;
using Trips = std::map<std::string, double>;

Trips trips_in(const std::string& text) {
  Journal journal;
  const TripList list = trips_from_table(parse_delimited(text, "t.csv", journal), {}, journal);
  Trips trips;
  for (const auto& entry : list.entries)
    trips[list.ids[entry.origin] + ">" + list.ids[entry.destination]] += entry.trips;
  return trips;
}

std::string error_in(const std::string& text) {
  return test::error_from([&] { trips_in(text); });
}

TEST(Tables, AsPeopleSaveThemAllReadAlike) {
  const Trips expected = {{"01>2", 1200.5}, {"2>01", 3}};
  for (const char* text :
       {"origin,destination,trips\n01,2,1200.5\n2,01,3\n",
        "Origin ; DESTINATION ;Trips\r\n01;2;1.200,5\r\n;;\r\n\r\n2;01;3\r\n",
        "from\tto\tvolume\r01\t2\t1 200,5\r2\t01\t3",
        "Trips, 2020\n\no,d,trips\n01,2,\"1,200.5\"\n2,01,3\nTotal,,1203.5\nSource: a count\n",
        "sep=;\no;d;trips;\n01;2;1000;\n01;2;200,5;\n2;01;3;\n;;1203,5;\n", ",01,2\n01,0,1200.5\n2,3,\n",
        "zone,2,01,Total\n01,1200.5,0,1200.5\n2,0,3,3\nTotal,1200.5,3,1203.5\n"}) {
    EXPECT_EQ(trips_in(text), expected) << text;
  }
}

TEST(Tables, ASquareWithoutLabelsIsNumberedByPosition) {
  EXPECT_EQ(trips_in("0,5\n7,0\n"), (Trips{{"1>2", 5}, {"2>1", 7}}));
}

TEST(Tables, LodesHasTheWorkplaceFirst) {
  EXPECT_EQ(trips_in("w_geocode,h_geocode,S000,SA01\n9,4,6,2\n"), (Trips{{"4>9", 6}}));
}

TEST(Tables, FaultsNameTheirLine) {
  EXPECT_THAT(error_in("o,d,trips\n1,2,3\n\n2,1,-4\n"),
              HasSubstr("t.csv, line 4, column 'trips': '-4' is negative"));
  EXPECT_THAT(error_in("o,d,trips\n1,2,many\n"), HasSubstr("line 2, column 'trips': 'many' is not a number"));
  EXPECT_THAT(error_in("o,d,trips\n1,2,NaN\n"), HasSubstr("not a number"));
  EXPECT_THAT(error_in("o,d,trips\n1,2,3\n2,1,1,200\n"), HasSubstr("line 3: the row has more cells"));
  EXPECT_THAT(error_in("o,d,trips\n1,\"2,3\n"), HasSubstr("line 2: a quotation mark"));
}

TEST(Tables, WhatIsAmbiguousIsAskedAbout) {
  EXPECT_THAT(error_in("o;d;trips\n1;2;1.234\n2;1;5\n"), HasSubstr("--decimal"));
  EXPECT_THAT(error_in("o;d;trips;km\n1;2;1.234;7.5\n"), HasSubstr("--decimal"));
  EXPECT_THAT(error_in("o,d,car,bus\n1,2,3,4\n"), HasSubstr("car, bus. Name one with --demand-field"));
}

TEST(Encodings, AllBecomeUtf8) {
  using namespace std::string_literals;
  EXPECT_EQ(decode_text("\xEF\xBB\xBFré", "CP1252").text, "ré");
  EXPECT_EQ(decode_text("\xFF\xFEr\0\xE9\0"s, "CP1252").text, "ré");
  EXPECT_EQ(decode_text("\0r\0\xE9"s, "CP1252").text, "ré");
  EXPECT_EQ(decode_text("r\xE9", "CP1252").text, "ré");
  EXPECT_EQ(decode_text("\xE4", "CP1251").text, "д");
}

TEST(Ids, SurviveASpreadsheetUnlessThatMakesThemAmbiguous) {
  const ZoneMatcher zones({"007", "A1", "01", "1", "06001400100"});
  EXPECT_EQ(zones.find("7"), 0);
  EXPECT_EQ(zones.find("7.0E+00"), 0);
  EXPECT_EQ(zones.find("a1"), 1);
  EXPECT_EQ(zones.find("01"), 2);
  EXPECT_EQ(zones.find("001"), std::nullopt);
  EXPECT_EQ(zones.find("1400000US06001400100"), 4);
  EXPECT_EQ(zones.find("60014001001005"), 4);  // a block of that tract, less its zero
}

TEST(Tntp, FaultsAreRefusedWithTheirPlace) {
  const auto error_with = [](const std::string& text) {
    Journal journal;
    return test::error_from([&] { parse_tntp_network(text, "n.tntp", {}, journal); });
  };
  EXPECT_THAT(error_with("~ c\n1 2 0 1 1 0.15 4 ;\n"), HasSubstr("n.tntp, line 2: the capacity is 0"));
  EXPECT_THAT(error_with("1 2 9 1 1 0.15 4\n2 1 9"), HasSubstr("line 2: the length is missing"));
  EXPECT_THAT(error_with("1 2 9 inf 1 0.15 4\n"), HasSubstr("the length is 'inf'"));
  EXPECT_THAT(error_with("<NUMBER OF LINKS> 2\n1 2 9 1 1 0.15 4\n"), HasSubstr("cut short"));
  EXPECT_THAT(error_with("<NUMBER OF NODES> 1000000000\n1 2 9 1 1 0.15 4\n"),
              HasSubstr("claims 1,000,000,000"));
}

TEST(Passwords, AreHiddenInEverySpelling) {
  EXPECT_EQ(hide_passwords("PG:user=a password=hush dbname=b"), "PG:user=a password=*** dbname=b");
  EXPECT_EQ(hide_passwords(R"(PG:PASSWORD = 'hu \' sh'|layername=r)"), "PG:PASSWORD = ***|layername=r");
  EXPECT_EQ(hide_passwords("postgresql://a:hu@sh@host:5432/b"), "postgresql://a:***@host:5432/b");
}

}  // namespace
}  // namespace evsite
