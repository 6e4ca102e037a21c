package org.beamsmith.jupyter;

import java.security.GeneralSecurityException;
import java.util.HashSet;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.beamsmith.Beamsmith;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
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
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.reply.KernelInfoReply;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;

/** The kernel's line to Jupyter. It answers help and version requests, and tidies cells' output. */
final class Connection extends JupyterConnection {
  private static final String PROTOCOL = "5.3";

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
    connect();
    waitUntilClose();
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
