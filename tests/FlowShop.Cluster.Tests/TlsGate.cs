using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FlowShop.Cluster.Tests;

/// <summary>Mutual TLS on loopback in front of the development server, which has none. One self-signed certificate serves both sides.</summary>
internal sealed class TlsGate : IDisposable
{
    public const string Name = "temporal.test";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 own;

    public TlsGate(int serverPort, Scratch scratch)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(Name);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        own = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        (Certificate, Key) = (scratch.Write("certificate.pem", made.ExportCertificatePem()), scratch.Write("key.pem", key.ExportPkcs8PrivateKeyPem()));
        listener.Start();
        _ = ServeAsync(serverPort);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public string Certificate { get; }

    public string Key { get; }

    public void Dispose()
    {
        listener.Dispose();
        own.Dispose();
    }

    /// <summary>It ends when the listener is closed.</summary>
    private async Task ServeAsync(int serverPort)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptSocketAsync(), serverPort);
        }
    }

    /// <summary>A failed handshake just closes the connection.</summary>
    private async Task RelayAsync(Socket client, int serverPort)
    {
        await using var outer = new SslStream(new NetworkStream(client, ownsSocket: true));
        await outer.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
        {
            ServerCertificate = own,
            ApplicationProtocols = [SslApplicationProtocol.Http2],
            ClientCertificateRequired = true,
            RemoteCertificateValidationCallback = (_, given, _, _) => own.Equals(given),
        });
        using var inner = new TcpClient();
        await inner.ConnectAsync(IPAddress.Loopback, serverPort);
        await Task.WhenAny(outer.CopyToAsync(inner.GetStream()), inner.GetStream().CopyToAsync(outer));
    }
}
