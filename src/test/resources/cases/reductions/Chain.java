import java.util.concurrent.CompletableFuture;

public class Chain {
  public static void main(String[] args) {
    CompletableFuture<Integer> first = new CompletableFuture<>();
    new Thread(() -> first.complete(1)).start();
    assert first.thenApply(value -> value + 1).join() == 2;
  }
}
