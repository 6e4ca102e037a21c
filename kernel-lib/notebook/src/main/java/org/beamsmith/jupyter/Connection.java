package org.beamsmith.jupyter;

import java.security.GeneralSecurityException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.beamsmith.Beamsmith;
import org.beamsmith.numeric.Heap;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishDisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.publish.PublishStatus;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.reply.KernelInfoReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.dflib.jjava.jupyter.messages.request.InterruptRequest;

/** The kernel's line to Jupyter. It answers help and version requests, and tidies cells' output. */
final class Connection extends JupyterConnection {
  private static final String PROTOCOL = "5.3";

  private static final int RESERVE_BYTES = 32 << 20;

  /** Given up when a cell fills the memory, so that the cell that frees it can be compiled. */
  private volatile byte[] reserve = new byte[0];

  private final BaseKernel kernel;
  private final JShell jshell;
  private final Help help;

  Connection(KernelConnectionProperties properties, BaseKernel kernel)
      throws GeneralSecurityException, ReflectiveOperationException {
    super(properties);
    this.kernel = kernel;
    this.jshell = (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
    this.help = new Help(jshell);
  }

  /** Answers requests until Jupyter shuts the kernel down. */
  void serve() {
    kernel.becomeHandlerForConnection(this);
    setHandler(MessageType.KERNEL_INFO_REQUEST, (env, request) -> describe(env));
    setHandler(MessageType.INSPECT_REQUEST, (env, request) -> inspect(env, request.getContent()));
    ShellHandler<ExecuteRequest> run = getHandler(MessageType.EXECUTE_REQUEST);
    setHandler(MessageType.EXECUTE_REQUEST, (env, request) -> execute(run, env, request));
    ShellHandler<InterruptRequest> stop = getHandler(MessageType.INTERRUPT_REQUEST);
    setHandler(
        MessageType.INTERRUPT_REQUEST,
        (env, request) -> {
          stop.handle(env, request);
          Drawing.stop();
        });
    Proofreader.watch(jshell);
    connect();
    waitUntilClose();
  }

  /** JJava catches only exceptions, and an Error would end the thread that answers Jupyter. */
  private void execute(
      ShellHandler<ExecuteRequest> run,
      ShellReplyEnvironment env,
      Message<ExecuteRequest> request) {
    try {
      if (reserve.length == 0 && Heap.hasRoom(2.0 * RESERVE_BYTES)) {
        reserve = new byte[RESERVE_BYTES];
      }
      run.handle(env, request);
    } catch (Error error) {
      reserve = new byte[0];
      String name = error.getClass().getName();
      List<String> said = List.of(Cures.of(error));
      env.publish(new PublishError(name, said.get(0), said));
      env.defer()
          .replyError(ExecuteReply.MESSAGE_TYPE.error(), new ErrorReply(name, said.get(0), said));
    }
  }

  private void describe(ShellReplyEnvironment env) {
    env.setBusyDeferIdle();
    env.reply(
        new KernelInfoReply(
            PROTOCOL,
            "Beamsmith",
            Beamsmith.version(),
            kernel.getLanguageInfo(),
            "Beamsmith " + Beamsmith.version() + " :: " + kernel.getBanner(),
            kernel.getHelpLinks()));
    if (env.getShell() == shell) {
      // JupyterLab ignores a status that answers this request, and would show "Unknown" until a
      // cell ran. The shell takes one request at a time, so the kernel is idle.
      String session = env.getContext().getHeader().getSessionId();
      env.publish(
          new Message<>(new Header<>(session, PublishStatus.MESSAGE_TYPE), PublishStatus.IDLE));
    }
  }

  private void inspect(ShellReplyEnvironment env, InspectRequest request) {
    env.setBusyDeferIdle();
    String code = request.getCode();
    // Jupyter counts code points, and Java counts UTF-16 units.
    int points = Math.min(request.getCursorPos(), code.codePointCount(0, code.length()));
    Help.Page page = help.at(code, code.offsetByCodePoints(0, Math.max(0, points)));
    DisplayData data = new DisplayData();
    if (!page.isEmpty()) {
      data.putText(page.text());
      data.putHTML(page.html());
    }
    env.reply(new InspectReply(!page.isEmpty(), data));
  }

  @Override
  public ShellReplyEnvironment prepareReplyEnv(ShellChannel channel, MessageContext context) {
    return new Replies(channel, context);
  }

  /** What one request publishes. */
  private final class Replies extends ShellReplyEnvironment {
    private final Set<String> displayIds = new HashSet<>();

    Replies(ShellChannel channel, MessageContext context) {
      super(channel, Connection.this.stdin, Connection.this.iopub, context);
    }

    @Override
    public void publish(Message<?> message) {
      Object content = message.getContent();
      if (content instanceof PublishDisplayData shown && shown.hasDisplayId()) {
        displayIds.add(shown.getDisplayId());
      }
      if (content instanceof PublishError error) {
        if (String.valueOf(error.getErrorMessage()).contains("OutOfMemoryError")) {
          reserve = new byte[0];
        }
        ProgressBar.clear();
        PublishError brief =
            new PublishError(
                error.getErrorName(),
                error.getErrorMessage(),
                Traceback.brief(error.getStacktrace(), this::snippet));
        super.publish(new Message<>(getContext(), brief.getType(), brief));
      } else if (!(content instanceof PublishExecuteResult result && isDisplayId(result))) {
        super.publish(message);
      }
    }

    /** JJava's display(...) returns an identifier, which updateDisplay needs and a reader not. */
    private boolean isDisplayId(PublishExecuteResult result) {
      return result.getData(MIMEType.TEXT_PLAIN) instanceof String text
          && displayIds.contains(text);
    }

    private String snippet(String id) {
      return jshell
          .snippets()
          .filter(snippet -> snippet.id().equals(id))
          .map(Snippet::source)
          .reduce("", (older, newer) -> newer);
    }
  }
}
