package io.lockstress.vm.jdk.guest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** A resource of the class path or the JDK, whose content the host reads. */
final class Resource extends URLStreamHandler {
  private final String path;
  private final String url;

  Resource(String path, String url) {
    this.path = path;
    this.url = url;
  }

  ByteArrayInputStream open() {
    return new ByteArrayInputStream(Host.resource(path, url));
  }

  @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
  URL toUrl() {
    int colon = url.indexOf(':');
    try {
      return new URL(url.substring(0, colon), "", -1, url.substring(colon + 1), this);
    } catch (MalformedURLException e) {
      throw Host.unsupported("a resource has no URL that the JDK accepts");
    }
  }

  /** The JDK's own code would first read the jar's whole directory. */
  @Override
  protected URLConnection openConnection(URL resource) throws IOException {
    if (!resource.toString().equals(url)) {
      return connectAsJdk(resource);
    }
    return url.startsWith("jar:") ? new ToJar(resource, this) : new ToFile(resource, this);
  }

  @SuppressWarnings("deprecation") // Its replacement refuses some URLs that this takes.
  private static URLConnection connectAsJdk(URL resource) throws IOException {
    if (!resource.getProtocol().equals("jar") && !resource.getProtocol().equals("file")) {
      throw Host.unsupported("it asks for more than the content of a resource that is in no file");
    }
    return new URL(resource.toString()).openConnection();
  }

  private static final class ToFile extends URLConnection {
    private final Resource resource;

    ToFile(URL url, Resource resource) {
      super(url);
      this.resource = resource;
    }

    @Override
    public void connect() {}

    @Override
    public InputStream getInputStream() {
      return resource.open();
    }

    @Override
    public long getContentLengthLong() {
      return resource.open().available();
    }

    @Override
    public @Nullable String getHeaderField(String name) {
      return headerOf(url, name);
    }
  }

  private static final class ToJar extends JarURLConnection {
    private final Resource resource;

    ToJar(URL url, Resource resource) throws MalformedURLException {
      super(url);
      this.resource = resource;
    }

    @Override
    public void connect() {}

    @Override
    public InputStream getInputStream() {
      return resource.open();
    }

    @Override
    public long getContentLengthLong() {
      return resource.open().available();
    }

    @Override
    public @Nullable String getHeaderField(String name) {
      return headerOf(getJarFileURL(), name);
    }

    @Override
    public String getContentType() {
      String type = guessContentTypeFromName(getEntryName());
      return type == null ? "content/unknown" : type;
    }

    @Override
    public JarFile getJarFile() throws IOException {
      URLConnection real = connectAsJdk(url);
      real.setUseCaches(useCaches);
      return ((JarURLConnection) real).getJarFile();
    }
  }

  private static @Nullable String headerOf(URL file, String name) {
    try {
      return file.getProtocol().equals("file") ? connectAsJdk(file).getHeaderField(name) : null;
    } catch (IOException unreadable) {
      return null;
    }
  }
}
