// A sheet as people really save it gives the same problem as a clean one.
#include <cmath>

#include "io/sheet/sheet_samples.hpp"
#include "problem/validate.hpp"
#include "support/encodings.hpp"

namespace parcelate::test {
namespace {

class SheetSaving : public SheetReading {
 protected:
  void expect_clean(std::string_view bytes) {
    EXPECT_EQ(orders_of(orders(bytes)), kCleanOrders) << bytes;
  }
};

std::string clean_sheet_in_latin() {
  return replaced(replaced(kCleanSheet, "é", "\xE9"), "ü", "\xFC");
}

TEST_F(SheetSaving, Encodings) {
  const std::string latin = clean_sheet_in_latin();
  expect_clean(kCleanSheet);
  expect_clean("\xEF\xBB\xBF" + std::string(kCleanSheet));
  expect_clean("\xFF\xFE" + widened(latin, false));
  expect_clean("\xFE\xFF" + widened(latin, true));
  expect_clean(widened(latin, false));
  expect_clean(std::string("\xFF\xFE\0\0", 4) + widened(latin, false, 4));
  EXPECT_THAT(notices, ::testing::Not(HasSubstr("read as")));
  expect_clean(latin);
  EXPECT_THAT(notices, HasSubstr("read as WINDOWS-1252"));
}

TEST_F(SheetSaving, RowsPastedInAnotherEncoding) {
  const Problem problem = orders("name,lat,lon\nCafé Süd,48,11\nM\xFChle,48,11\n");
  EXPECT_EQ(problem.details[1].id, "Café Süd");
  EXPECT_EQ(problem.details[2].id, "Mühle");
}

TEST_F(SheetSaving, Utf16ThatIsCutShortIsRefused) {
  std::string bytes = "\xFF\xFE" + widened(clean_sheet_in_latin(), false);
  bytes.pop_back();
  EXPECT_THAT(refusal(bytes), HasSubstr("cut short"));
}

TEST_F(SheetSaving, DelimitersAndLineEnds) {
  for (const char* delimiter : {";", "\t", "|"})
    expect_clean(replaced(kCleanSheet, ",", delimiter));
  for (const char* end : {"\r\n", "\r", "\r\r\n"}) expect_clean(replaced(kCleanSheet, "\n", end));
  expect_clean(kCleanSheet.substr(0, kCleanSheet.size() - 1));
  expect_clean("sep=~\n" + replaced(kCleanSheet, ",", "~"));
  expect_clean("\"sep=;\"\r\n" + replaced(kCleanSheet, ",", ";"));
}

TEST_F(SheetSaving, DecimalCommasAndThousands) {
  const std::string german = replaced(replaced(kCleanSheet, ",", ";"), ".", ",");
  expect_clean(german);
  expect_clean(replaced(german, "1200", "1.200"));
  expect_clean(replaced(german, "1200", "1\u202F200,0"));
  expect_clean(replaced(kCleanSheet, "1200", "\"1,200\""));
  expect_clean(replaced(kCleanSheet, "1200", "1.2e3"));
  expect_clean(replaced(kCleanSheet, "48.125", "\"48,125\""));
}

TEST_F(SheetSaving, AMarkThatMayDivideThousandsIsRefused) {
  EXPECT_THAT(refusal("lat;lon;demand\n48.15;11.55;1.200\n"),
              HasSubstr("row 2, column C ('demand'): the mark in '1.200' may divide thousands"));
}

TEST_F(SheetSaving, TitlesEmptyRowsAndSpaces) {
  expect_clean("Orders for Monday, north\n\n,,,\n" + std::string(kCleanSheet));
  EXPECT_THAT(notices, HasSubstr("skipped above the header: row 1\n"));
  expect_clean(replaced(kCleanSheet, "\n", "\n\n,,,,,,,\n"));
  expect_clean(replaced(kCleanSheet, ",", " ,\u00A0 "));
  expect_clean(',' + replaced(kCleanSheet, "\n", ",,\n,"));
  expect_clean(replaced(kCleanSheet, ":00\n", ":00,\n"));
}

TEST_F(SheetSaving, Quotes) {
  expect_clean(replaced(kCleanSheet, "Café Süd", "\"Café\r\nSüd\""));
  EXPECT_EQ(order("name", R"("The ""Mill"", rear")").details[1].id, "The \"Mill\", rear");
  EXPECT_EQ(order("name", "5\" pipes").details[1].id, "5\" pipes");
}

TEST_F(SheetSaving, AStrayQuoteSwallowsNoRows) {
  EXPECT_THAT(refusal("lat,lon,name\n48,11,\"One\n48,12,Two\n"),
              HasSubstr("row 2, column C: a quotation mark is not closed"));
  EXPECT_THAT(refusal("lat,lon,name\n48,11,\"One\n48,12,\"Two\"\n"), HasSubstr("not closed"));
}

TEST_F(SheetSaving, ACellCutInTwoIsRefusedEvenIfTheLastOnesAreEmpty) {
  EXPECT_THAT(refusal("lat,lon,demand,service\n48.1,11.5,2,5\n48.1,11.5,2,5,\n48.1,11.5,,\n"),
              HasSubstr("row 3: it has 5 cells, but the header has 4"));
  EXPECT_THAT(refusal("lat,lon,demand,service\n48,1,11,5,,\n"), HasSubstr("needs quotes"));
}

TEST_F(SheetSaving, SkippedRowsAreNamed) {
  expect_clean(replaced(kCleanSheet, "B2", "id,name,lat,lon,demand,service,from,to\nB2") +
               "Total,,,,1202.5,17.5,,\n");
  EXPECT_THAT(notices, HasSubstr("skipped as totals or as the header again: rows 3, 5"));
  EXPECT_EQ(orders("name,lat,lon\nTotal,48.1,11.1\n").details[1].id, "Total");
}

TEST_F(SheetSaving, HeadersInFourLanguagesAndAnyCase) {
  const std::string rows(kCleanSheet.substr(kCleanSheet.find('\n')));
  for (const char* header : {
           "ORDER_ID,Customer,LATITUDE,Lng,Qty,serviceTime,Window start,Window end",
           "Auftragsnr.,Kunde,Breitengrad,Längengrad,Menge,Standzeit (min),von,bis",
           "Nr,Name,Breitengrad,Laengengrad,Gewicht (kg),Dauer,Zeitfenster von,Zeitfenster bis",
           "Référence,Nom,Latitude,Longitude,Quantité,Durée,Heure de début,Heure de fin",
           "Pedido,Nombre,Latitud,Longitud,Cantidad,Tiempo de servicio,Desde,Hasta",
       }) {
    expect_clean(header + rows);
  }
}

TEST_F(SheetSaving, ColumnsInAnyOrder) {
  expect_clean(
      "to,lon,service,name,from,demand,lat,id\n"
      "12:00,11.5,10,Café Süd,08:00,2.5,48.125,A1\n"
      "18:00,11.75,7.5,Mill,14:30,1200,48.25,B2\n");
}

TEST_F(SheetSaving, Coordinates) {
  for (const char* text : {
           "lat;lon\n-33,5;151,25",
           "lat;lon\n−33.5°;151.25°",
           "lat;lon\n33°30'S;151°15'0\"E",
           "X;Y\n151.2500;-33.5000",
           "GPS;id\n-33.5, 151.25;a",
           "Koordinaten;id\n-33,5 151,25;a",
           "lon/lat;id\n151.25,-33.5;a",
           "geometry;id\nPOINT (151.25 -33.5);a",
       }) {
    const Point position = orders(text).stops[1].position;
    EXPECT_EQ(position.y, -33.5) << text;
    EXPECT_EQ(position.x, 151.25) << text;
  }
}

TEST_F(SheetSaving, ASlipAnywhereGivesARefusalOrAValidProblemWithEveryRow) {
  for (std::size_t at = 0; at < kCleanSheet.size(); ++at) {
    for (const char* slip : {"", "\"", ",", "-", "9", ".", ":", "\xC3", "e99"}) {
      const std::string bytes = std::string(kCleanSheet).replace(at, 1, slip);
      Problem problem;
      if (error_of([&] {
            problem = read_sheet(SheetFile{"orders", bytes}, options);
          }) != "no error") {
        continue;
      }
      EXPECT_EQ(error_of([&] { validate(problem); }), "no error") << bytes;
      // Without its line end, the header takes in the first row.
      EXPECT_EQ(problem.stops.size(), at == kCleanSheet.find('\n') ? 2 : 3) << bytes;
    }
  }
}

TEST_F(SheetSaving, ATableInMemory) {
  const MemoryTable table{"frame",
                          {{"id", {"A1", "", "B2"}},
                           {"name", {"Café Süd", "", " Mill"}},
                           {"lat", {48.125, std::nan(""), 48.25}},
                           {"lon", {11.5, std::nan(""), "11,75"}},
                           {"demand", {2.5, "", 1200.0}},
                           {"service", {10.0, "", "0:07:30"}},
                           {"from", {"2030-01-31 08:00:00", "", "14:30"}},
                           {"to", {0.5, "", "18:00"}}}};
  EXPECT_EQ(orders_of(read_sheet(table, options)), kCleanOrders);

  const Problem problem = read_sheet(table, options, MemoryTable{"vans", {{"capacity", {1.125}}}});
  EXPECT_THAT(problem.fleet.at(0).capacity, ElementsAre(1.125));

  const MemoryTable uneven{"frame", {{"lat", {48.0, 48.0}}, {"lon", {11.0}}}};
  EXPECT_EQ(error_of([&] { read_sheet(uneven, options); }),
            "frame, row 1, column B ('lon'): the coordinate is missing");
  EXPECT_EQ(error_of([&] { read_sheet(MemoryTable{"frame"}, options); }),
            "frame: the sheet is empty");
}

TEST_F(SheetReading, AListOfKnownWordsInACellDoesNotChangeTheDelimiter) {
  const Problem problem = order("Skills", "crane;kg;pallets;crates;date;priority;name");
  EXPECT_EQ(problem.details[1].skills.size(), 7);
}

}  // namespace
}  // namespace parcelate::test
