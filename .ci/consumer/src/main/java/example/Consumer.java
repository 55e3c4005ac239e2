package example;

import io.gridhull.Gridhull;
import io.gridhull.Method;
import io.gridhull.Result;
import io.gridhull.SolveOptions;
import io.gridhull.Status;
import java.nio.file.Path;

/** Uses the library as another project would. The MIP proves that the native solver came along. */
public final class Consumer {
  public static void main(String[] arguments) {
    SolveOptions options = SolveOptions.builder().method(Method.MIP).gap(0.01).build();
    Result result = Gridhull.solve(Gridhull.read(Path.of(arguments[0])), options);
    System.out.println(result);
    System.exit(result.status() == Status.OPTIMAL ? 0 : 1);
  }
}
