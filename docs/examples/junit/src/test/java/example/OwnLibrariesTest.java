package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lockstress.api.Fault;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import org.junit.jupiter.api.Test;

class OwnLibrariesTest {
  @Test
  void theProjectKeepsItsOwnJacksonBesideLockstress() {
    Fault fault = Lockstress.of("counter").explore(Model.SC).details().get(0);

    assertEquals(Claim.COUNTS, fault.claim());
    assertEquals(9, new ObjectMapper().version().getMinorVersion());
  }
}
