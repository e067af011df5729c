package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Follows each refusal's advice to the letter, and checks what then gets read. */
class AdviceTest {
  private static final Pattern ADVICE =
      Pattern.compile(
          "(?:in place of (--[\\w-]+)(?: and (--[\\w-]+))?, )?(?:add|give|with)((?: --[\\w-]+ (?:'[^']*'|[\\w,.]*\\w))+)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private static Run inspect(String table, List<String> options) {
    List<String> arguments = new ArrayList<>(List.of("inspect", "-", "--json"));
    arguments.addAll(options);
    return Run.withInput(table.replace(';', '\n'), arguments.toArray());
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text == null ? "" : text); word.find(); ) {
      words.add(word.group(1) == null ? word.group() : word.group(1));
    }
    return words;
  }

  /** Changes the options as the first advice in a message says. */
  static void follow(String message, List<String> options) {
    Matcher advice = ADVICE.matcher(message);
    assertTrue(advice.find(), message);
    for (String replaced : new String[] {advice.group(1), advice.group(2)}) {
      if (replaced != null) {
        options.subList(options.indexOf(replaced), options.indexOf(replaced) + 2).clear();
      }
    }
    options.addAll(words(advice.group(3)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4,000;5,000;4,000;12                                              |                       | 4  | 3
          4 000;5 000;4 000                                                 |                       | 3  | 2
          block;1,250;1,300;1,250                                           |                       | 3  | 2
          when,chunk_id,key,io_size,io_offset,op_name;1,x,7,8192,0,get;2,x,8,10,0,get;3,x,7,1,4096,put | | 3 | 3
          key,offset,size;a,0,4096;b,0,4096;a,4096,8192                     | --id-column key       | 4  | 4
          id,lba,sectors;1,0,16;2,8,8;3,64,8                                |                       | 4  | 3
          block,offset,bytes;0,0,8192;1,4096,4096                           |                       | 3  | 2
          block,nblocks;5,3;6,1                                             |                       | 4  | 3
          page,length;5,3;6,1                                               | --id-column page      | 4  | 3
          block,size;5,8192;6,4096                                          |                       | 3  | 2
          key,op,op_count;a,GET,3;b,SET,4;c,DELETE,1;a,GET,2                |                       | 5  | 1
          key,repeats;a,1;b,0;c,2                                           | --id-column 1         | 3  | 2
          key,action;a,read;b,write;c,read                                  |                       | 2  | 2
          1,a,get;2,b,set;3,c,gets                                          | --id-column 2         | 2  | 2
          key,is_write;a,0;b,1;c,0                                          |                       | 2  | 2
          key,isRead;a,true;b,false;c,false                                 |                       | 1  | 1
          disk,block;0,5;1,5;0,5                                            |                       | 3  | 2
          layer,expert;0,5;1,5                                              | --id-column expert    | 2  | 2
          time,sector,length;1,0,16;2,8,8                                   |                       | 3  | 2
          time,lba,size;1,0,8192;2,8,4096                                   |                       | 3  | 2
          time,lba,size;1,0,16;2,8,8                  | --offset-column lba --size-column size      | 3  | 2
          1,0,16;2,8,8                   | --offset-column 2 --size-column 3 --offset-unit 512      | 3  | 2
          Start sector,Size (KB),RW;0,8,R;8,4,RA;16,4,WS                    |                       | 3  | 2
          op,size,lbn;2a,512,0;2a,512,1;28,8192,8                           |                       | 2  | 2
          start,count;10,3;11,1                                             |                       | 4  | 3
          offset,size;0x0,8192;0x1000,1                                     |                       | 3  | 2
          offset,size;0,8192;4096,1                                         | --offset-column offset | 3 | 2
          op,offset,size;R,0,1;W,4096,1               | --offset-column offset --size-column size   | 1  | 1
          host,disk,offset,size;a,0,0,1;b,0,0,1;a,1,0,1                     |                       | 3  | 3
          host,disk,offset,size;a,0,0,1;b,0,0,1 | --offset-column 3 --size-column 4 --device-column 2 | 2 | 2
          0.5,0,0,16,1;0.7,0,8,8,1;0.9,0,64,8,0                             |                       | 3  | 2
          {"key":"a","meta":{"count":2}};{"key":"b","meta":{"count":1}}     |                       | 3  | 2
          object,range_start,range_length;a,0,8192;a,8192,4096              |                       | 3  | 3
          key,pos,sz;1,0,8192;1,8192,4096                                   |                       | 3  | 3
          key,byte_offset,bytes_read;1,0,8192;1,8192,4096                   |                       | 3  | 3
          offset,num_bytes;0,8192;8192,4096                                 | --offset-column offset | 3 | 3
          block_id,io_offset,io_size,op_count;7,0,8192,3;8,0,4096,1         |                       | 7  | 3
          offset,size,repeats;0,8192,2;0,1,0          | --offset-column offset --size-column size   | 4  | 2
          key,num_accesses;a,3;b,2                                          |                       | 5  | 2
          key,requests;a,3;b,2                                              | --id-column key       | 5  | 2
          key,hits;a,3;b,2                                                  |                       | 5  | 2
          block,write;1,0;2,1;1,0                                           |                       | 2  | 1
          block,type;1,0;2,1;1,0                                            |                       | 2  | 1
          key,verb;a,REST.GET.OBJECT;b,REST.PUT.OBJECT                      |                       | 1  | 1
          key,cmd;a,getChunk;b,putChunk                                     |                       | 1  | 1
          page,pages;1,3;2,1                                                |                       | 4  | 3
          time,lba,blocks;1,0,16;2,8,8                                      |                       | 3  | 2
          lba,len;0,16;0,1024;0,512                                         |                       | 194 | 128
          relation,block;7,1;8,1                                            |                       | 2  | 2
          fd,offset,size;3,0,1;4,0,1                                        |                       | 2  | 2
          1,00,000;2,00,000;1,00,000                                        |                       | 3  | 2
          1;2;3;4;home                                                      |                       | 5  | 5
          a;b;total                                                         |                       | 3  | 3
          """)
  void followingTheAdviceGivesTheRightTrace(String table, String given, int requests, int blocks) {
    List<String> options = words(given);
    Run refused = inspect(table, options);
    assertEquals(2, refused.code(), refused.out());
    follow(refused.err(), options);
    JsonNode read = inspect(table, options).json();
    assertEquals(
        List.of(requests, blocks),
        List.of(read.get("requests").asInt(), read.get("blocks").asInt()),
        refused.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n,key;1,a;2,b;3,a;4,b;5,a          | 5
          position,key,size;0,a,9;1,b,9      | 2
          pos,key;7,1;3,2                    | 2
          pos,expert,size;7,1,9000;7,2,9000  | 2
          key,hits;a,0;a,2                   | 2
          key,read;a,100;a,200               | 2
          """)
  void aColumnThatOnlySoundsLikeARoleIsLeftAlone(String table, int requests) {
    assertEquals(requests, inspect(table, List.of()).json().get("requests").asInt());
  }

  @Test
  void theEndOfARangeIsNotIgnored() {
    inspect("start,end;0,8191", words("--offset-column start"))
        .assertFails(2, "replace \"end\" by a column \"size\"");
  }

  @Test
  void skipAndLimitCutARepeatedRange() {
    String options = "--offset-column 1 --size-column 2 --count-column 3 --skip 2 --limit 2";
    JsonNode read = inspect("0,12288,1000000000000", words(options)).json();
    assertEquals(List.of(2, 2), List.of(read.get("requests").asInt(), read.get("blocks").asInt()));
  }

  @Test
  void aColumnMayBeDeclaredIdle() {
    String table = "key,count;a,6;b,4";
    assertTrue(inspect(table, List.of()).err().contains("add --ignore-column count"));
    assertEquals(
        2, inspect(table, List.of("--ignore-column", "count")).json().get("requests").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1;2                                      |                                        | every record
          6 2 0 0                                  | --writes                               | every record
          0,8,512,R,0.1                            |                                        | reads only
          0,8,512,R,0.1                            | --writes                               | reads and writes
          key,op;a,get                             | --op-column op                         | reads only
          key,op;a,get;b,set                       | --writes                               | every record
          key,op;a,get;b,set                       | --op-column op --read-ops set          | operations set
          key,op;a,get;b,set                       | --op-column op --read-ops get,set      | operations get,set
          key,op;a,0;b,1           | --op-column op --read-ops 0 --write-ops 1 --writes     | operations 0,1
          """)
  void theLabelSaysWhatWasCounted(String table, String options, String counted) {
    assertEquals(counted, inspect(table, words(options)).json().get("counted").asString());
    List<String> arguments = new ArrayList<>(List.of("solve", "-", "-k", "2", "-F", "2"));
    arguments.addAll(words(options));
    String text = Run.withInput(table.replace(';', '\n'), arguments.toArray()).out();
    assertTrue(text.contains(", " + counted), text);
    assertEquals(counted.equals("reads only"), text.contains("reads only"), text);
  }

  @Test
  void aFixedFormatDoesNotIgnoreOtherWordsForARead() {
    inspect("0,8,512,W,0.1", words("--read-ops W")).assertFails(2, "--op-column");
    assertFalse(inspect("0,8,512,R,0.1", words("--read-ops R")).lines().isEmpty());
  }
}
