package dev.stallion.internal.traces;

import static dev.stallion.internal.traces.Traces.DEFAULTS;
import static dev.stallion.internal.traces.Traces.assertRefused;
import static dev.stallion.internal.traces.Traces.names;
import static dev.stallion.internal.traces.Traces.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Limits;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TraceFormatsTest {
  private static final String ARC = "6 4 0 0\n16 1 0 1\n7 2 0 2\n";
  private static final String MSR_HEADER =
      "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n";
  private static final String MSR =
      """
      128166400000000001,web,0,Read,6144,4096,900
      128166400000000002,web,0,Write,0,512,700
      128166400000000003,db,0,Read,4096,4096,800
      """;
  private static final String SECTOR_CSV =
      "version,time,op,size,lbn\n1,5,28,1024,7\n1,5,2a,4096,16\n1,6,28,512,8\n";
  private static final String TENCENT =
      "1538323201,8,16,0,1001\n1538323200,15,2,0,1002\n1538323201,0,8,1,1001\n";

  private static void assertReads(
      String format, String text, TraceOptions options, String reads, String all) {
    assertEquals(format, read(text, options).format());
    assertEquals(reads, names(text, options));
    assertEquals(reads, names(text, options.withFormat(format)));
    assertEquals(all, names(text, options.withWrites(true)));
  }

  @Test
  void plain() {
    assertReads("plain", "7\n*\n7\r\n\n0", DEFAULTS, "7 7 0", "7 7 0");
    assertEquals("10 8 18446744073709551615", names("010\n8\n18446744073709551615\n", DEFAULTS));
    assertEquals(
        "my file b my file",
        names("my file\nb\nmy file\n", DEFAULTS.withFormat("plain").withHeader(false)));
    assertEquals("", names("", DEFAULTS));
  }

  @Test
  void plainHeaders() {
    assertEquals("1 2 1", names("Run of Monday\nBlock\n1\n2\n1\n", DEFAULTS));
    assertEquals("a b", names("id\na\nb\n", DEFAULTS));
    assertEquals("a b a", names("a\nb\na\n", DEFAULTS));
    assertEquals("key a key", names("key\na\nkey\n", DEFAULTS));
    assertEquals("x 1 2", names("x\n1\n2\n", DEFAULTS.withHeader(false)));
    assertEquals("b", names("a\nb\n", DEFAULTS.withHeader(true)));
  }

  @Test
  void arc() {
    assertReads("arc", ARC, DEFAULTS, "6 7 8 9 16 7 8", "6 7 8 9 16 7 8");
    assertReads("arc", ARC, DEFAULTS.withBlockSize(4096), "0 1 2 0 1", "0 1 2 0 1");
  }

  @Test
  void spc() {
    String text = "0,8,8192,R,0.10\n1, 7, 1024, r, 0.20,note\n0,16,4096,w,0.30\n0,24,0,R,0.40\n";
    assertReads("spc", text, DEFAULTS, "0:1 0:2 1:0 1:1", "0:1 0:2 1:0 1:1 0:2");
    assertEquals(Map.of("writes", 1L, "records of size 0", 1L), read(text, DEFAULTS).skipped());
    assertEquals("0:8 0:9 1:7", names(text, DEFAULTS.withOffsetUnit(4096)));
    assertRefused(text + "0,8,512\n", DEFAULTS, "line 5", "3 columns");
  }

  @Test
  void msr() {
    assertReads(
        "msr",
        MSR_HEADER + MSR,
        DEFAULTS,
        "web/0:1 web/0:2 db/0:1",
        "web/0:1 web/0:2 web/0:0 db/0:1");
    assertEquals(
        names(MSR + MSR, DEFAULTS),
        names(MSR_HEADER + MSR + "\uFEFF" + MSR_HEADER + MSR, DEFAULTS));
  }

  @Test
  void alibaba() {
    String text =
        "3,R,8192,12288,1577808000000001\n4,W,8192,4096,1577808000000002\n3,R,5000000000,512,1577808000000003\n";
    assertReads("alibaba", text, DEFAULTS, "3:2 3:3 3:4 3:1220703", "3:2 3:3 3:4 4:2 3:1220703");
  }

  @Test
  void tencent() {
    assertReads(
        "tencent",
        TENCENT,
        DEFAULTS,
        "1001:1 1001:2 1002:1 1002:2",
        "1001:1 1001:2 1002:1 1002:2 1001:0");
  }

  @Test
  void oracleGeneral() {
    byte[] bytes =
        Traces.oracleGeneral(10, 500, 4096, 4, 10, 77, 65536, -1, 11, 9, 0, -1, 12, 500, 4096, -1);
    assertEquals("500 77 500", names(read(bytes, DEFAULTS)));
    assertEquals("500 77 500", names(read(bytes, DEFAULTS.withWrites(true))));
    assertEquals(Map.of("records of size 0", 1L), read(bytes, DEFAULTS).skipped());
    assertEquals(
        "18446744073709551614",
        names(read(Traces.oracleGeneral(0, -2, 1, Long.MAX_VALUE), DEFAULTS)));
    byte[] cut = Arrays.copyOf(bytes, bytes.length - 1);
    assertTrue(
        assertThrows(InputException.class, () -> read(cut, DEFAULTS))
            .getMessage()
            .contains("record 4"));
  }

  @Test
  void csvOfIds() {
    String text = "time,key,size\n1,a7,100\n2,b2,9000\n3,a7,100\n";
    for (TraceOptions options :
        List.of(
            DEFAULTS, DEFAULTS.withColumn(Column.ID, "2"), DEFAULTS.withColumn(Column.ID, "KEY"))) {
      assertReads("csv", text, options, "a7 b2 a7", "a7 b2 a7");
      assertEquals("a7 b2 a7", names("# " + text, options));
    }
    assertEquals(
        "5 5 5 6",
        names("5:3\n6:1\n", DEFAULTS.withColumn(Column.ID, "1").withColumn(Column.COUNT, "2")));
    assertEquals("a,\"b c", names("key,note\n\"a,\"\"b\",\"two\nlines\"\nc,5\" disk\n", DEFAULTS));
  }

  @Test
  void csvOfRanges() {
    TraceOptions options =
        DEFAULTS
            .withColumn(Column.OFFSET, "5")
            .withOffsetUnit(512)
            .withColumn(Column.SIZE, "4")
            .withColumn(Column.OP, "3");
    assertReads(
        "csv", SECTOR_CSV, options.withOps(List.of("28"), List.of("2A")), "0 1 1", "0 1 2 1");
    assertRefused(SECTOR_CSV, options, "line 2", "`readOps");
  }

  @Test
  void blkparse() {
    String text =
        """
        8,0 0 1 0.000000000 41 Q RA 16 + 16 [cat]
        8,0 0 2 0.000001000 41 D RA 16 + 16 [cat]
        8,0 0 3 0.000002000 52 Q FWS [jbd2]
        8,16 1 1 0.000003000 63 Q WS 8 + 8 [my app]
        Events (8,0): 3 entries
        """;
    assertReads("blkparse", text, DEFAULTS, "8,0:2 8,0:3", "8,0:2 8,0:3 8,16:1");
    assertEquals("8,0:2 8,0:3", names(text, DEFAULTS.withStage("D").withWrites(true)));
    assertEquals("D", read(text.replace(" Q ", " I "), DEFAULTS).settings().get("stage"));
    assertEquals("8,0:2 8,0:3", names(text.replace("WS 8", "DS 8"), DEFAULTS.withWrites(true)));
    assertRefused(text + "8,0 0 4 0.1 41 Q R 16 + 1", DEFAULTS, "line 6", "cut short");
    assertRefused(text + "something else\n", DEFAULTS, "line 6");
  }

  @Test
  void fio() {
    String two = "fio version 2 iolog\n/a add\n/a open\n/a wait 500 4096\n/a read 4095 2\n";
    String three =
        "fio version 3 iolog\n0 /a add\n5 /a open\n9 /a read 8192 8192\n12 /a write 0 4096\n";
    assertReads("fio", two, DEFAULTS, "/a:0 /a:1", "/a:0 /a:1");
    assertReads("fio", three, DEFAULTS, "/a:2 /a:3", "/a:2 /a:3 /a:0");
    assertEquals("/a:0 /a:1 /a:2 /a:3", names(two + three, DEFAULTS));
  }

  @Test
  void twoPossibleReadingsAreNamed() {
    assertRefused(SECTOR_CSV, DEFAULTS, "`Column.ID=lbn`", "`Column.OFFSET=lbn` `offsetUnit=512`");
    assertRefused(SECTOR_CSV, DEFAULTS.withColumn(Column.OFFSET, "lbn"), "sectors or bytes");
    assertRefused("1,8,16,0,7\n2,9,16,1,7\n", DEFAULTS, "`format=tencent`", "`Column.ID");
    assertRefused("1 500 4096 4\n2 77 512 9\n", DEFAULTS, "`format=arc`", "`Column.ID");
    assertRefused(
        "disk,op,size,offset,time\n3,R,4096,8192,1\n", DEFAULTS, "`Column.OFFSET=offset`");
  }

  @Test
  void aHeaderMayReorderTheColumns() {
    assertEquals(
        "3:2", names("device_id,opcode,length,offset,timestamp\n3,R,4096,8192,1\n", DEFAULTS));
  }

  @Test
  void roundedIdsAreRefusedButUnusedTimesAreNot() {
    assertRefused("1.28E+17\n5\n6\n", DEFAULTS, "line 1", "1.28E+17", "spreadsheet");
    assertRefused("time;key\n1;1,28E+17\n", DEFAULTS, "line 2", "1,28E+17");
    assertRefused(MSR.replace("6144", "1.18554E+11"), DEFAULTS, "line 1", "offset 1.18554E+11");
    assertEquals(names(MSR, DEFAULTS), names(MSR.replaceAll("1281664\\d+", "1.28E+17"), DEFAULTS));
    assertEquals("12e45 1e5", names("12e45\n1e5\n", DEFAULTS));
  }

  @Test
  void scientificNotationWithEveryDigitIsANumber() {
    assertEquals("1000 128", names("1.000E+03\n1.28E+02\n", DEFAULTS));
    assertEquals(
        names(TENCENT, DEFAULTS), names(TENCENT.replaceAll("15383232..", "1.54E+09"), DEFAULTS));
  }

  @Test
  void aSpreadsheetErrorIsNotAComment() {
    assertRefused("#N/A\n2\n3\n4\n", DEFAULTS, "line 1", "spreadsheet error");
    assertRefused(TENCENT + "#REF!,#REF!,8,0,1\n", DEFAULTS, "line 4", "spreadsheet error");
    assertEquals("#1 b", names("#### note\n\"#1\"\nb\n", DEFAULTS));
  }

  @Test
  void aDamagedRecordIsNeverAHeading() {
    assertRefused("x" + MSR.replaceFirst(",900", ""), DEFAULTS, "line 1");
    assertRefused(TENCENT.replaceFirst(",8,", ",-8,"), DEFAULTS, "line 1", "offset");
    assertRefused("1\n2\n3 4\n5\n", DEFAULTS, "line 3");
    assertRefused("key,size\na,1\nb,c,2\na,1\n", DEFAULTS, "line 3", "quotes");
    assertRefused("key,size\na,1\n\"b,2\n", DEFAULTS, "line 3", "not closed");
  }

  @Test
  void skipAndLimitCountBlockRequests() {
    assertEquals("8 9 16", names(ARC, DEFAULTS.withSkip(2).withLimit(3)));
    assertEquals("", names(ARC, DEFAULTS.withSkip(99)));
    Reading stopped = read(ARC + "damaged\n", DEFAULTS.withLimit(5));
    assertEquals(2, stopped.records());
    assertTrue(stopped.stoppedEarly());
  }

  @Test
  void devicesAreFilteredByName() {
    assertEquals("db/0:1", names(MSR, DEFAULTS.withDevices(List.of("db/0"))));
    assertRefused(MSR, DEFAULTS.withDevices(List.of("db")), "web/0 or db/0");
    assertRefused(ARC, DEFAULTS.withDevices(List.of("0")), "names no devices");
  }

  @Test
  void limitsNameTheLineAndTheWayOut() {
    for (String third : List.of("7 99999999999 0 2\n", "7".repeat(Limits.LINE_BYTES + 1))) {
      String text = "6 4 0 0\n16 1 0 1\n" + third;
      String message = assertThrows(LimitException.class, () -> read(text, DEFAULTS)).getMessage();
      assertTrue(message.contains("line 3") && message.contains("`limit"), message);
      assertEquals("6 7", names(text, DEFAULTS.withLimit(2)));
    }
    assertRefused(MSR.replace("6144", "" + Long.MAX_VALUE), DEFAULTS, "line 1", "2^63");
  }

  @Test
  void codePages() {
    assertEquals(
        "café € café",
        names(read("café\n€\ncafé".getBytes(Charset.forName("windows-1252")), DEFAULTS)));
    Charset japanese = Charset.forName("Shift_JIS");
    assertEquals("表 ポ", names(read("表\nポ\n".getBytes(japanese), DEFAULTS.withEncoding(japanese))));
  }
}
