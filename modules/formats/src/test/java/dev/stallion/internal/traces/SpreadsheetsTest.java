package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.TraceOptions.Column;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No row is lost or invented. A slash between spaces stands for a line break. */
class SpreadsheetsTest {
  @Test
  void theNarrowestCellsAreNoComments() {
    assertEquals("10 11", names("time,block\n##,10\n#,11\n", DEFAULTS));
    assertRefused("block,time\n10,1\n##,2\n10,3\n", DEFAULTS, "line 3");
  }

  @Test
  void fullWidthDigitsAreDigits() {
    assertEquals("10 11 10", names("time,block\n1,10\n2,11\n3,１０\n", DEFAULTS));
  }

  @Test
  void aDateInAnotherFormIsNotMistakenForANumberWithNoUnit() {
    var timed = DEFAULTS.withTimestamps(true);
    assertRefused("time,block\n05.01.2024 12:00:00,1\n", timed, "line 2", "of the form 2024-01-05");
    assertEquals(
        "1@0|2@1000000000",
        Traces.steps("time,block\n2024/01/05 23:59:59,1\n2024/01/06 00:00:00,2\n", timed));
  }

  @Test
  void aRecordThatStartsWithAWeekdayIsNoTitle() {
    String record = "Fri Jan 5 12:30:00 2024,web,0,Read,0,512,9\n";
    assertEquals("web/0:0 web/0:0", names(record + record, DEFAULTS));
  }

  @Test
  void subtotalsAreNoRequests() {
    assertEquals("10 11", names("day,block\n1,10\n1 Total,10\n2,11\n2 Total,11\n", DEFAULTS));
    assertRefused("day,block\nMon,10\nMon,11\nMon Total,21\n", DEFAULTS, "line 4");
    assertRefused("key,latency\nk1,1\nk2,3\nAverage,2\n", DEFAULTS, "line 4");
  }

  @Test
  void aRemarkBelowAShortTableDoesNotMakeItsRowsTitles() {
    assertRefused("key,latency\nk1,1\nk2,2\nk1,3\n3 records\n", DEFAULTS, "line 5");
  }

  private static String lines(String text) {
    return text.replace(" / ", "\n") + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          7,db,1,Read,0,512,9 / ########,db,1,Read,4096,512,9 | db/1:0 db/1:1
          ##### db 1 Read 0 512 9 / ##### db 1 Read 4096 512 9 | db/1:0 db/1:1
          time;block / ###;5 / ###;6                          | 5 6
          time block / 1 5 / ######## 6 / ### a remark / 3 7  | 5 6 7
          time,block / 1,5 / ######## / 2,6                   | 5 6
          `######## / # my trace / ######## / 5 / 6`          | 5 6
          5 / ### 2 / #note / ## / 6                          | 5 6
          block / ="20" / 21 / 20 / '20 / ="020"              | 20 21 20 20 20
          t,key / 1,="a" / 2,a / 3,"=""a"" "                  | a a a
          t key / 1 ="7" / 2 7                                | 7 7
          ="0",="8",512,R,0.1                                 | 0:1
          t,block / 1,5 / 2,6 / Total,11                      | 5 6
          t,block / 1,5 / Subtotal,5 / 2,6 / 3,5 / 4,6 / Summe,22 / Mean,5.5 | 5 6 5 6
          t,h,block / 1,a,5 / 2,a,6 / ,Total,11               | 5 6
          a / b / ----- / c / ```                             | a b c
          1 / 2 / home / 3 / 4 / 5 / 6 / home                 | 1 2 home 3 4 5 6 home
          user,op,key / al,GET,a / total,GET,b                | a b
          key,size / a,4 / max,5                              | a max
          ms,key / 1,a / 2,b / N/A,c                          | a b c
          video_id / x / y                                    | x y
          5 / 6 / Total                                       | 5 6
          block / ----- / 5 / 6 / ----- / (2 rows)            | 5 6
          block / 5 / 6 / block / 7                           | 5 6 7
          Run A / t,block / 1,5 / 2,6 / Run A / t,block / 3,7 | 5 6 7
          key,op / a,get / key,op / b,get                     | a b
          time,block / ms,- / 1,5                             | 5
          sum / total / a / total                             | sum total a total
          a / b / key / c                                     | a b key c
          t,block / 1,5 / n.a.,6 / 3,7 / 4,8                  | 5 6 7 8
          1 / 2 / 3 / 0x1f / 4 / 5 / 6 / b                    | 1 2 3 0x1f 4 5 6 b
          Weekly export / 1999-12-31 / t,block / 1,5 / 2,6    | 5 6
          1999 / block / 5 / 6                                | 5 6
          2024,1 / time,block / 1,5 / 2,6                     | 5 6
          Host,1 / Run,2 / Disks,3 / Day,4 / key,size / a,9   | a
          key,size / a,100000 / b,7                           | a b
          block,size / 5,4096 / 6,4096                        | 5 6
          key,op,count,disk / a,GET,1,0 / b,get,1,1           | a b
          key,type / a,image / b,video                        | a b
          key,address / a,10.0.0.1 / b,10.0.0.2               | a b
          """)
  void readsRightly(String text, String names) {
    assertEquals(names, names(lines(text), DEFAULTS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          4 / ######## / 6                                | 2 | too narrow
          `######## / 4 / 6`                              | 1 | too narrow
          block / 4 / ####                                | 3 | too narrow
          t,block / 1,4 / 2,######                        | 3 | too narrow
          block,t / 4,1 / ######,2                        | 3 | too narrow
          4 / #WERT! / 6                                  | 2 | spreadsheet error
          4 / #NV / 6                                     | 2 | spreadsheet error
          4 / Err:502 / 6                                 | 2 | spreadsheet error
          4 / NULL / 6                                    | 2 | missing value
          t,block / 1,4 / 2,NaN / 3,6                     | 3 | missing value
          4 / 5 / 6 / =SUM(A1:A3)                         | 4 | text among numbers
          4 / 5 / 2024-01-05 / 6                          | 3 | text among numbers
          t,block / 1,4 / 2,5 / ,9                        | 4 | footer
          t,block / 1,4 / 2,5 / Zusammen,9                | 4 | footer
          key,size / a,4 / b,5 / Total,9                  | 4 | footer
          a / b / Total                                   | 3 | footer
          red / #ff0000 / blue                            | 2 | comment or a record
          key,size / a,1 / #b,2                           | 3 | comment or a record
          a / "b / c / d"                                 | 2 | several lines
          block / "1,000" / 1000                          | 3 | thousands
          2,500 / 3,500 / 4,500                           | 1 | thousands
          t,block / 1, / 2, / 3,                          | 2 | missing
          time / 1 / 2 / 3                                | 1 | none holds blocks
          t,block / 1,2,500                               | 2 | thousands
          key,size / a,1 / b,2 / c,3 / d,4 / size,key     | 6 | header
          """)
  void refusesAndNamesTheLine(String text, int line, String cause) {
    assertRefused(lines(text), DEFAULTS, "line " + line + ":", cause);
  }

  @Test
  void aColumnThatMattersOnlyLateIsStillSeen() {
    String quiet = "key,op,count\n" + "a,get,1\n".repeat(20_000);
    assertEquals(20_000, read(quiet, DEFAULTS).trace().length());
    assertRefused(quiet + "a,set,1\n", DEFAULTS, "line 20002", "`Column.OP=op`");
    assertRefused(quiet + "a,get,2\n", DEFAULTS, "line 20002", "`Column.COUNT=count`");
  }

  @Test
  void aNumberSplitAtItsThousandsIsRefusedWithoutAHeaderToo() {
    assertRefused("1,999\n2,1,000\n", DEFAULTS.withColumn(Column.ID, "2"), "line 2", "thousands");
  }

  @Test
  void totalsAreCounted() {
    assertEquals(Map.of("totals", 1L), read("5\n6\nTotal\n", DEFAULTS).skipped());
  }
}
