using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace SnowLoad.Cli.Tests.Climate;

/// <summary>A fact that starts a Slurm. Slurm binds to the address of the host's name, so that must be loopback.</summary>
internal sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute()
    {
        if (!OperatingSystem.IsLinux() || !HostIsLoopback())
        {
            Skip = "A private Slurm needs Linux, and a host name that resolves to loopback.";
        }
    }

    private static bool HostIsLoopback()
    {
        // .NET adds the addresses of all interfaces to the host's own name, so this asks the system.
        string[] lines = Outcome.OfProcess(new ProcessStartInfo("getent", ["ahostsv4", Dns.GetHostName()])).Out.Split('\n');
        return lines[0] != "" && lines.All(line => line == "" || line.StartsWith("127.", StringComparison.Ordinal));
    }
}

/// <summary>
/// A cluster of one node with two processors, with its own key, socket, ports and state. scripts/test installs Slurm.
/// </summary>
internal sealed class PrivateSlurm : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Scratch _folder = new();
    private readonly Stack<Process> _daemons = [];
    private readonly int[] _ports = FreePorts();

    public PrivateSlurm()
    {
        try
        {
            Start();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>While this file exists, element 1 of any array stays running before it does its work.</summary>
    public string Hold => _folder["hold"];

    public IPAddress[] Listeners =>
    [
        .. IPGlobalProperties.GetIPGlobalProperties()
        .GetActiveTcpListeners()
        .Where(at => _ports.Contains(at.Port))
        .Select(at => at.Address),
    ];

    public static void WaitUntil(Func<bool> holds, string what)
    {
        for (long start = Stopwatch.GetTimestamp(); !holds(); Thread.Sleep(200))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Patience, $"Waited in vain until {what}.");
        }
    }

    public Outcome Run(string program, params string[] arguments) => Outcome.OfProcess(Command(program, arguments));

    public void Dispose()
    {
        File.Delete(Hold);
        while (_daemons.TryPop(out Process? daemon))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }

        _folder.Dispose();
    }

    private static int[] FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return [((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port];
    }

    private ProcessStartInfo Command(string program, string[] arguments) =>
        new(program, arguments) { Environment = { ["SLURM_CONF"] = _folder["slurm.conf"] } };

    private void Start()
    {
        string host = Dns.GetHostName().Split('.')[0], folder = _folder.Folder;
        _folder.Write("prolog", $"#!/bin/sh\nwhile [ \"$SLURM_ARRAY_TASK_ID\" = 1 ] && [ -e '{Hold}' ]; do sleep 0.2; done\n");
        Outcome.Tool("chmod", "+x", _folder["prolog"]);
        _folder.Write("slurm.conf", $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={_ports[0]}
            SlurmdPort={_ports[1]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={folder}/munge.sock
            StateSaveLocation={folder}/state
            SlurmdSpoolDir={folder}/spool
            SlurmctldPidFile={folder}/slurmctld.pid
            SlurmdPidFile={folder}/slurmd.pid
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            SchedulerParameters=sched_interval=1,batch_sched_delay=0
            TaskProlog={folder}/prolog
            MailProg=/bin/true
            NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
            PartitionName=main Nodes=ALL Default=YES

            """);
        Directory.CreateDirectory(_folder["state"]);
        Directory.CreateDirectory(_folder["spool"]);

        // munged wants a socket that all can reach, and a key that only its user can.
        Outcome.Tool("chmod", "755", folder);
        Outcome.Tool("mkdir", "-m", "700", _folder["key"]);
        Outcome.Tool("/usr/sbin/mungekey", "-c", "-k", _folder["key/munge.key"]);
        StartDaemon(
            "munged", "-F", "-S", _folder["munge.sock"], "--key-file", _folder["key/munge.key"], "--pid-file",
            _folder["munged.pid"], "--seed-file", _folder["key/munged.seed"]);
        WaitUntil(() => File.Exists(_folder["munge.sock"]), "munge has its socket");
        StartDaemon("slurmctld", "-D");
        StartDaemon("slurmd", "-D");
        WaitUntil(() => Run("sinfo", "-h", "-o", "%T").Out.Trim() == "idle", "the node is idle");
    }

    private void StartDaemon(string name, params string[] arguments)
    {
        ProcessStartInfo start = Command($"/usr/sbin/{name}", arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        Process daemon = Process.Start(start)!;
        _daemons.Push(daemon);
        daemon.BeginOutputReadLine();
        daemon.BeginErrorReadLine();
    }
}
