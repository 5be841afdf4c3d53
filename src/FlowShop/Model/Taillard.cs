using System.Globalization;

namespace FlowShop;

/// <summary>
/// The 120 instances ta001 to ta120, made by the generator and seeds of É. Taillard, "Benchmarks for basic scheduling
/// problems", EJOR 64 (1993).
/// </summary>
public static class Taillard
{
    private static readonly (int Jobs, int Machines)[] Sizes =
        [(20, 5), (20, 10), (20, 20), (50, 5), (50, 10), (50, 20), (100, 5), (100, 10), (100, 20), (200, 10), (200, 20), (500, 20)];

    /// <summary>The number of instances.</summary>
    public static int Count => 120;

    private static ReadOnlySpan<int> Seeds =>
    [
        873654221, 379008056, 1866992158, 216771124, 495070989, 402959317, 1369363414, 2021925980, 573109518, 88325120,
        587595453, 1401007982, 873136276, 268827376, 1634173168, 691823909, 73807235, 1273398721, 2065119309, 1672900551,
        479340445, 268827376, 1958948863, 918272953, 555010963, 2010851491, 1519833303, 1748670931, 1923497586, 1829909967,
        1328042058, 200382020, 496319842, 1203030903, 1730708564, 450926852, 1303135678, 1273398721, 587288402, 248421594,
        1958948863, 575633267, 655816003, 1977864101, 93805469, 1803345551, 49612559, 1899802599, 2013025619, 578962478,
        1539989115, 691823909, 655816003, 1315102446, 1949668355, 1923497586, 1805594913, 1861070898, 715643788, 464843328,
        896678084, 1179439976, 1122278347, 416756875, 267829958, 1835213917, 1328833962, 1418570761, 161033112, 304212574,
        1539989115, 655816003, 960914243, 1915696806, 2013025619, 1168140026, 1923497586, 167698528, 1528387973, 993794175,
        450926852, 1462772409, 1021685265, 83696007, 508154254, 1861070898, 26482542, 444956424, 2115448041, 118254244,
        471503978, 1215892992, 135346136, 1602504050, 160037322, 551454346, 519485142, 383947510, 1968171878, 540872513,
        2013025619, 475051709, 914834335, 810642687, 1019331795, 2056065863, 1342855162, 1325809384, 1988803007, 765656702,
        1368624604, 450181436, 1927888393, 1759567256, 606425239, 19268348, 1298201670, 2041736264, 379756761, 28837162,
    ];

    // As kept by G. Helbecque (P3D-DFS), with the improvements of J. Gmys (2022).
    private static ReadOnlySpan<int> Makespans =>
    [
        1278, 1359, 1081, 1293, 1235, 1195, 1234, 1206, 1230, 1108,
        1582, 1659, 1496, 1377, 1419, 1397, 1484, 1538, 1593, 1591,
        2297, 2099, 2326, 2223, 2291, 2226, 2273, 2200, 2237, 2178,
        2724, 2834, 2621, 2751, 2863, 2829, 2725, 2683, 2552, 2782,
        2991, 2867, 2839, 3063, 2976, 3006, 3093, 3037, 2897, 3065,
        3846, 3699, 3640, 3719, 3610, 3679, 3704, 3691, 3741, 3755,
        5493, 5268, 5175, 5014, 5250, 5135, 5246, 5094, 5448, 5322,
        5770, 5349, 5676, 5781, 5467, 5303, 5595, 5617, 5871, 5845,
        6173, 6183, 6252, 6254, 6285, 6331, 6223, 6372, 6247, 6404,
        10862, 10480, 10922, 10889, 10524, 10329, 10854, 10730, 10438, 10675,
        11158, 11160, 11281, 11275, 11259, 11176, 11337, 11301, 11146, 11284,
        26040, 26500, 26371, 26456, 26334, 26469, 26389, 26560, 26005, 26457,
    ];

    // The least of the values of Pan and Ruiz, Libralesso and others (2022), and F. Fontan's table.
    private static ReadOnlySpan<int> TotalCompletions =>
    [
        14033, 15151, 13301, 15447, 13529, 13123, 13548, 13948, 14295, 12943,
        20911, 22440, 19833, 18710, 18641, 19245, 18363, 20241, 20330, 21320,
        33623, 31587, 33920, 31661, 34557, 32564, 32922, 32412, 33600, 32262,
        64802, 68051, 63162, 68226, 69351, 66841, 66253, 64332, 62981, 68770,
        87114, 82820, 79931, 86446, 86377, 86587, 88750, 86727, 85441, 87998,
        125831, 119247, 116459, 120261, 118184, 120586, 122880, 122489, 121872, 123954,
        252687, 241593, 237289, 227335, 240114, 231973, 239994, 230290, 247362, 242933,
        296990, 273014, 287420, 299467, 283260, 268324, 279463, 289334, 301005, 290038,
        365333, 370605, 368971, 371683, 367702, 369821, 372176, 382766, 372817, 378566,
        1035643, 1024752, 1038814, 1019215, 1023655, 994661, 1038357, 1033303, 1011878, 1017386,
        1205091, 1224536, 1248190, 1217648, 1203033, 1207770, 1224492, 1222559, 1212081, 1229039,
        6529840, 6642805, 6585806, 6601961, 6556492, 6563223, 6530456, 6594903, 6532742, 6589096,
    ];

    /// <summary>The number of the instance with this name, from 1 for <c>ta001</c>, or null if it names none.</summary>
    public static int? Number(string name) =>
        name is ['t' or 'T', 'a' or 'A', _, _, _]
            && int.TryParse(name.AsSpan(2), NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number is >= 1 and <= 120
            ? number
            : null;

    /// <summary>The instance with this number, from 1 to 120.</summary>
    public static Problem Instance(int number)
    {
        int seed = Seed(number);
        (int jobs, int machines) = Size(number);
        var random = new TaillardRandom(seed);
        return new Problem(random.Times(jobs, machines, 1, 99).Select(times => new Job { Times = times })) { Name = Invariant($"ta{number:000}") };
    }

    /// <summary>The instance's numbers of jobs and machines.</summary>
    public static (int Jobs, int Machines) Size(int number) => Sizes[Index(number) / 10];

    /// <summary>The instance's seed for <see cref="TaillardRandom"/>.</summary>
    public static int Seed(int number) => Seeds[Index(number)];

    /// <summary>The best published value of a permutation schedule, for makespan and total completion time; else null. No algorithm reads it.</summary>
    public static decimal? BestKnown(int number, Objective objective) => objective switch
    {
        Objective.Makespan => Makespans[Index(number)],
        Objective.TotalCompletion => TotalCompletions[Index(number)],
        _ => null,
    };

    private static int Index(int number)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, Count);
        return number - 1;
    }
}
